import { explained } from "../encoding/explained-error.ts";
import { StoreError } from "../store/database/errors.ts";
import type { Network } from "./network.ts";

/** A step across several chains. Doing one again from any point within it has the effect of doing it once. */
export type Intent =
  /** To a time, in nanoseconds, and then on by so many blocks. */
  | { readonly kind: "skip"; readonly time: string; readonly blocks: number; readonly relay: boolean }
  /** Until the provider, and each guest by its slot, has reached its height, and the provider that time. */
  | { readonly kind: "blocks"; readonly time: string; readonly heights: Heights; readonly relay: boolean }
  | { readonly kind: "connect"; readonly slot: number }
  | { readonly kind: "changeover"; readonly slot: number; readonly consumerId: string }
  | { readonly kind: "snapshot" | "revert" | "drop-snapshot"; readonly name: string }
  | { readonly kind: "reset" };

export type Heights = Readonly<Record<number | "provider", string>>;

const isStoreFailure = (error: unknown): boolean =>
  error instanceof StoreError || (error instanceof Error && isStoreFailure(error.cause));

/** Keeps the intent on record while the work lasts. A process that dies, or whose disk fails, leaves it for the next. */
export async function intending<T>({ site, provider }: Network, intent: Intent, work: () => Promise<T>): Promise<T> {
  site.intent = intent;
  try {
    const result = await work();
    site.intent = undefined;
    return result;
  } catch (error) {
    if (!isStoreFailure(error)) {
      site.intent = undefined;
      throw error;
    }
    // Finishing a revert would undo whatever a server had taken in since.
    provider.engine.stop();
    throw explained(error, ["The next command on this home finishes the step."]);
  }
}
