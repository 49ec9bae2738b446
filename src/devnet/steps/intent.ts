import { explained } from "../../errors/explained-error.ts";
import { StoreError } from "../../store/database/errors.ts";
import type { Network } from "../network.ts";
import type { Intent } from "../storage/storage.ts";

const isStoreFailure = (error: unknown): boolean =>
  error instanceof StoreError || (error instanceof Error && isStoreFailure(error.cause));

/** Keeps the intent on record while the work lasts. A process that dies, or whose disk fails, leaves it for the next. */
export async function intending<T>({ storage, provider }: Network, intent: Intent, work: () => Promise<T>): Promise<T> {
  storage.intent = intent;
  try {
    const result = await work();
    storage.intent = undefined;
    return result;
  } catch (error) {
    if (!isStoreFailure(error)) {
      storage.intent = undefined;
      throw error;
    }
    // Finishing a revert would undo whatever a server had taken in since.
    provider.engine.stop();
    throw explained(error, ["The next command on this home finishes the step."]);
  }
}
