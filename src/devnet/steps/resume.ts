import { AT_ONCE } from "../../engine/upkeep-note.ts";
import { connectGuest } from "../guests/hosting.ts";
import { changeOver } from "../guests/start.ts";
import type { Network } from "../network.ts";
import type { Intent } from "../storage/storage.ts";
import { makeBlocksUntil, skipAndAdvance } from "../time/advance.ts";
import { attend, crossIdleTime } from "../time/idle.ts";
import { intending } from "./intent.ts";
import { applyToAll } from "./snapshots.ts";

/** Until one of the other steps is finished, the chains do not belong together, and none may make a block. */
const MAKES_BLOCKS = new Set<Intent["kind"]>(["skip", "blocks", "connect", "changeover"]);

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
    default:
      return applyToAll(network, intent);
  }
}

/** What to do about an advance that was left half done. Unlike the other steps, one may have minutes of work left. */
export interface Resumption {
  /** The caller is about to revert or reset, which would undo the advance anyway. */
  readonly willRewind?: boolean;
  /** Called as the advance is taken up. Once its promise resolves, the rest is dropped. */
  readonly onAdvance?: () => Promise<void>;
}

/** Finishes the step that a killed process left half done, if there is one. */
export async function resume(network: Network, { willRewind, onAdvance }: Resumption = {}): Promise<void> {
  const { intent } = network.storage;
  if (!intent) return;
  if (intent.kind === "skip" || intent.kind === "blocks") {
    if (willRewind) return;
    network.interruptAt(onAdvance?.());
  }
  network.upkeepDue = AT_ONCE;
  await attend(network, () =>
    intending(network, intent, async () => {
      if (MAKES_BLOCKS.has(intent.kind)) await crossIdleTime(network);
      return carryOut(network, intent);
    }),
  );
}
