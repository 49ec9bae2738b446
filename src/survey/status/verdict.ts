import { providerFault } from "../node-health.ts";
import { type Problem, worstFirst } from "../problems.ts";
import type { ConsumerNodes } from "../sight.ts";
import type { ProviderView } from "../view.ts";

export interface Inquiry {
  readonly nodes: ConsumerNodes;
  /** The chain that the provider's node should be on. */
  readonly chainId?: string;
}

/** Nothing follows from the word of a provider's node that is behind, or on another chain. */
export async function verdict(view: ProviderView, { chainId = "" }: Inquiry, found: readonly Problem[]) {
  const fault = providerFault(await view.status(), chainId);
  return fault ? [fault] : worstFirst(found);
}
