import type { Shell } from "../../shell.ts";
import { nearest } from "../../text/nearest.ts";
import { placeOf } from "./document.ts";
import type { Member } from "./field-names.ts";

/** A field in a file that gaiad would drop in silence. */
export interface FileNote {
  /** An unknown field is dropped here too. A renamed one is read. */
  readonly kind: "unknown" | "renamed";
  /** As it was written, such as `initParams.spawn_tiem`. */
  readonly path: string;
  readonly line: number | undefined;
  readonly text: string;
  readonly hints: readonly string[];
}

export const didYouMean = (key: string, names: readonly string[]): string => {
  const near = nearest(key, names) ?? names.find((name) => name.endsWith(`_${key}`));
  return near ? `Did you mean ${near}?` : `The fields here are ${names.join(", ")}.`;
};

/** What to say of a member, if anything. `hintFor` says what an unknown key may have been meant as. */
export function notesOn({ key, part, name, isRenamed }: Member, hintFor: (key: string) => string): FileNote[] {
  if (name !== undefined && !isRenamed) return [];
  const [place, subject] = [{ path: part.path, line: part.lineOf([]) }, `${placeOf(part)}: ${part.path}`];
  return name === undefined
    ? [{ kind: "unknown", ...place, text: `${subject} is not a field, and is left out.`, hints: [hintFor(key)] }]
    : [{ kind: "renamed", ...place, text: `${subject} is read as ${name}, but gaiad would ignore it.`, hints: [] }];
}

export function adviseOnNotes(shell: Shell, { notes }: { readonly notes: readonly FileNote[] }): void {
  for (const { text, hints } of notes) shell.advise(text, hints);
}
