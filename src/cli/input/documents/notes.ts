import { type Finding, warn } from "../../../survey/advice/finding.ts";
import { nearest } from "../../../text/nearest.ts";
import type { Streams } from "../../terminal/streams.ts";
import { placeOf } from "./document.ts";
import type { Member } from "./field-names.ts";

/** A field in a file that gaiad would drop in silence. */
export interface FileNote {
  /** An unknown field is dropped here too. A renamed one is read. */
  readonly kind: "unknown" | "renamed";
  /** Finding the nearest name costs something, and a file may have a million fields. */
  describe(): Finding[];
}

const MOST_SHOWN = 20;
const THE_REST = warn("There are more such fields, which are not listed.");

export const didYouMean = (key: string, names: readonly string[]): string => {
  const near = nearest(key, names) ?? names.find((name) => name.endsWith(`_${key}`));
  return near ? `Did you mean ${near}?` : `The fields here are ${names.join(", ")}.`;
};

/** What to say of a member, if anything. `hintFor` says what an unknown key may have been meant as. */
export function notesOn({ key, part, name, isRenamed }: Member, hintFor: (key: string) => string): FileNote[] {
  if (name !== undefined && !isRenamed) return [];
  const subject = () => `${placeOf(part)}: ${part.path}`;
  const unknown = () => warn(`${subject()} is not a field, and is left out.`, hintFor(key));
  const renamed = () => warn(`${subject()} is read as ${name}, but gaiad would ignore it.`);
  return [name === undefined ? { kind: "unknown", describe: unknown } : { kind: "renamed", describe: renamed }];
}

/** The first few notes in words, and a line for the rest. `earlier` counts the notes that came before these. */
export const describeNotes = (notes: readonly FileNote[], earlier = 0): Finding[] =>
  notes
    .slice(0, Math.max(0, MOST_SHOWN + 1 - earlier))
    .flatMap((note, index) => (earlier + index < MOST_SHOWN ? note.describe() : THE_REST));

/** A list in a file is read an item at a time, so the limit is on all that one command says. */
const notesSoFar = new WeakMap<Streams, number>();

export function adviseOnNotes(io: Streams, { notes }: { readonly notes: readonly FileNote[] }): void {
  const earlier = notesSoFar.get(io) ?? 0;
  notesSoFar.set(io, earlier + notes.length);
  for (const { text, hints } of describeNotes(notes, earlier)) io.advise(text, hints);
}
