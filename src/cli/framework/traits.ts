// What icsd knows of an argument or a flag, beyond what oclif's definitions hold.
import type { Context } from "./context.ts";

export type Values = Record<string, unknown>;

/** What the reader of an argument or a flag may use. */
export interface Scope {
  readonly context: Context;
  /** Those that have been read: for an argument all of them, and for a flag the ones declared before it. */
  readonly flags: Values;
}

interface Traits {
  /** What it takes that looks like a secret. A key's reader uses the public half, and repeats nothing. */
  readonly takes?: "key" | "signatures";
  /** Gets it from the person at the terminal. A command with such an argument or flag asks for all that its line lacks. */
  readonly ask?: (scope: Scope) => Promise<string>;
}

const known = new WeakMap<object, Traits>();

export function withTraits<Definition extends object>(traits: Traits, definition: Definition): Definition {
  known.set(definition, traits);
  return definition;
}

export const traitsOf = (definition: object | undefined): Traits => (definition && known.get(definition)) ?? {};
