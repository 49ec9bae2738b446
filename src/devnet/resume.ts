import { connectGuest } from "./guests/hosting.ts";
import { changeOver } from "./guests/start.ts";
import { type Intent, intending } from "./intent.ts";
import type { Network } from "./network.ts";
import { dropOnAll, resetAll, revertAll, snapshotAll } from "./snapshots.ts";
import { makeBlocksUntil, skipAndAdvance } from "./time/advance.ts";

function carryOut(network: Network, intent: Intent): Promise<unknown> {
  switch (intent.kind) {
    case "skip":
      return skipAndAdvance(network, intent);
    case "blocks":
      return makeBlocksUntil(network, intent);
    case "connect":
      return connectGuest(network, intent.slot);
    case "changeover":
      return changeOver(network, intent);
    case "snapshot":
      return snapshotAll(network, intent.name);
    case "revert":
      return revertAll(network, intent.name);
    case "drop-snapshot":
      return dropOnAll(network, intent.name);
    case "reset":
      return resetAll(network);
  }
}

/** Finishes the step that a killed process left half done, if there is one. */
export async function resume(network: Network): Promise<void> {
  const { intent } = network.site;
  if (intent) await network.turns.take(() => intending(network, intent, () => carryOut(network, intent)));
}
