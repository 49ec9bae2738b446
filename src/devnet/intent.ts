import type { Site } from "./site.ts";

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

/** Keeps the intent on record while the work lasts. Only the death of the process leaves it there, for the next to find. */
export async function intending<T>(site: Site, intent: Intent, work: () => Promise<T>): Promise<T> {
  site.intent = intent;
  try {
    return await work();
  } finally {
    site.intent = undefined;
  }
}
