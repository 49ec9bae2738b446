import { ExplainedError, messageOf } from "../../errors/explained-error.ts";

/** The disk has failed a store, through no fault of what was to be written. */
export class StoreError extends ExplainedError {}

const rootCause = (error: unknown): unknown => (error instanceof Error && error.cause ? rootCause(error.cause) : error);

/** LevelDB's or the system's own words. */
export const reasonOf = (error: unknown): string => messageOf(rootCause(error));

export function storeError(action: string, directory: string, error: unknown): StoreError {
  const hints = ["Check that the disk has room and that the folder is writable. What was stored before is intact."];
  return new StoreError(`cannot ${action} the store in ${directory}: ${reasonOf(error)}`, hints, { cause: error });
}

/** What is on disk is not what was written. */
export class StoreDamage extends StoreError {
  /** `remedy` is a way out that keeps the chain, where there is one. */
  constructor(directory: string, damage: string, remedy?: string) {
    super(`the store in ${directory} is damaged: ${damage}`, [
      "Restore the home from a copy, or start from genesis with `icsd comet unsafe-reset-all` on the provider's home.",
      ...(remedy ? [remedy] : []),
    ]);
  }
}
