import { applyOverride, type Override } from "../devnet/genesis/override.ts";
import { parseJson } from "../encoding/json/parse.ts";
import { isJsonObject, type JsonObject } from "../encoding/json/value.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { converted, text } from "./readers.ts";

/** Text up to a `|` that is not within a string. */
const CLAUSE = /(?:"(?:\\.|[^"\\])*"|[^|])+/gs;
const ASSIGNMENT = /^\.([\w.]+)\s*=\s*(.+)$/s;
/** Traces give every consumer the same changes, although only a democracy has these modules. */
const DEMOCRACY_MODULES = ["gov", "staking", "mint", "distribution"];

function overrideOf(clause: string): Override {
  const [, path, value] = ASSIGNMENT.exec(clause) ?? [];
  if (path === undefined || value === undefined) {
    throw new ExplainedError(`${JSON.stringify(clause)} is not a genesis change`, [
      'Write each as .path = JSON, with | between them: .app_state.gov.params.voting_period = "20s"',
    ]);
  }
  // A genesis reads a number alike with or without quotes, and an override takes the form of what it replaces.
  const json = parseJson(value);
  return { path, text: typeof json === "string" ? json : value };
}

/** The part of jq that traces use: assignments, joined by `|`. */
export const genesisChanges = converted(text, (program): readonly Override[] =>
  (program.trim().match(CLAUSE) ?? []).map((clause) => overrideOf(clause.trim())),
);

export function withChanges(genesis: JsonObject, changes: readonly Override[]): JsonObject {
  const modules = isJsonObject(genesis.app_state) ? Object.keys(genesis.app_state) : [];
  const absent = DEMOCRACY_MODULES.filter((name) => !modules.includes(name));
  return changes
    .filter(({ path }) => !absent.some((name) => path.startsWith(`app_state.${name}.`)))
    .reduce(applyOverride, genesis);
}
