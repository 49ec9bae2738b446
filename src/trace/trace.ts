import { isJsonArray, type Json } from "../encoding/json/value.ts";
import type { Performance } from "./actions/action.ts";
import { actions } from "./actions/index.ts";
import { type Cast, chainConfig, DEFAULT_CAST, DEFAULT_VALIDATORS, PROVIDER, validatorConfig } from "./cast.ts";
import {
  anything,
  FormatError,
  fields,
  listOf,
  type Mention,
  newChainName,
  newValidatorName,
  oneOf,
  type Place,
  tableOf,
  text,
  unknownName,
  within,
} from "./readers.ts";
import { type Expectation, expectation } from "./state.ts";

export interface Step {
  readonly name: string;
  /** The action's fields, as they were written. */
  readonly given: Json;
  readonly perform: Performance;
  readonly compare: Expectation;
}

export interface Trace {
  /** Empty where the trace has none. */
  readonly name: string;
  readonly cast: Cast;
  readonly steps: readonly Step[];
}

export function readStep(json: Json, place: Place = { keys: [], mentions: [] }): Step {
  const { ActionType, Action, State } = fields({ ActionType: text, Action: anything, State: anything })(json, place);
  // Go writes a type with its package: `main.OptInAction`.
  const name = ActionType.replace(/^(main|e2e)\.|Action$/g, "");
  const readAction = oneOf("action", actions)(name, within(place, "ActionType"));
  const perform = readAction(Action, within(place, "Action"));
  return { name, given: Action, perform, compare: expectation(State, within(place, "State")) };
}

const wholeTrace = fields({
  name: text,
  validators: tableOf(newValidatorName, validatorConfig),
  chains: tableOf(newChainName, chainConfig),
  steps: listOf(readStep),
});

/** A slip in a name would otherwise stand for a validator without power, and could pass. */
function requireKnownNames(mentions: readonly Mention[]): void {
  for (const [role, defaults] of Object.entries({ validator: DEFAULT_VALIDATORS, chain: [PROVIDER] })) {
    const uses = mentions.filter((mention) => mention.role === role);
    const known = new Set([...defaults, ...uses.filter(({ introduces }) => introduces).map(({ name }) => name)]);
    const stray = uses.find(({ name }) => !known.has(name));
    if (stray) throw unknownName(stray.keys, role, stray.name, [...known]);
  }
}

/** Takes `{name, validators, chains, steps}`, or the steps alone. Throws a `FormatError`, and runs nothing. */
export function readTrace(json: Json): Trace {
  const place: Place = { keys: [], mentions: [] };
  const { name, steps, ...cast } = isJsonArray(json)
    ? { name: "", ...DEFAULT_CAST, steps: listOf(readStep)(json, place) }
    : wholeTrace(json, place);
  if (steps.length === 0) throw new FormatError([], "the trace has no steps");
  requireKnownNames(place.mentions);
  return { name, cast, steps };
}
