import type { ValidatorUpdate } from "#proto/tendermint/abci";
import type { Module } from "../framework/module.ts";
import type { ProviderContext } from "./context.ts";
import { blocksUntilNextEpoch, endEpoch } from "./epochs.ts";
import { genesis } from "./genesis/index.ts";
import { applyDueInfractionUpdates } from "./infractions.ts";
import { invariants } from "./invariants.ts";
import { pruneReplacedKeys, refuseAssignedKey, releaseKeys } from "./key-assignment.ts";
import { deleteDueConsumers, launchDueConsumers } from "./lifecycle.ts";
import { messages } from "./messages/index.ts";
import { updateProviderSet } from "./provider-set.ts";
import { queries } from "./queries/index.ts";
import { distributeRewards } from "./rewards.ts";
import { activeTokens, activeValidators } from "./roster.ts";
import { state } from "./state.ts";
import { replenishMeter } from "./throttle.ts";
import { upcoming } from "./upcoming.ts";

export { partialSetSecurity } from "./partial-set-security.ts";
export { providerPort } from "./port.ts";
export { withRewardTracking } from "./reward-transfers.ts";

function beginBlock(ctx: ProviderContext): void {
  launchDueConsumers(ctx);
  deleteDueConsumers(ctx);
  applyDueInfractionUpdates(ctx);
  replenishMeter(ctx);
  distributeRewards(ctx);
}

function endBlock(ctx: ProviderContext): ValidatorUpdate[] {
  // If this block ends the epoch, its changes take effect from the next.
  state.heightByUpdateId.set(ctx, state.updateId.peek(ctx), ctx.block.height + 1n);
  pruneReplacedKeys(ctx);
  if (blocksUntilNextEpoch(ctx) === 0n) endEpoch(ctx);
  return updateProviderSet(ctx);
}

/** A validator earns from a consumer some epochs after it joined, which a new count would put off. */
function rewind(ctx: ProviderContext): void {
  for (const [key, member] of [...state.consumerSet.entries(ctx)]) {
    state.consumerSet.set(ctx, key, { ...member, joinHeight: 0n });
  }
}

/** Its block hooks must run after those of the module that keeps the validators. */
export const providerModule: Module<ProviderContext> = {
  name: "provider",
  messages,
  queries,
  genesis,
  rewind,
  beginBlock,
  endBlock,
  upcoming,
  invariants,
};

export const providerKeeper = { activeValidators, activeTokens };

/** For whoever keeps the validators to call. */
export const providerHooks = { afterValidatorCreated: refuseAssignedKey, afterValidatorRemoved: releaseKeys };
