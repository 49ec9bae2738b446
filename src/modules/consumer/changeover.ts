import { ValidatorSetChangePacketData } from "#proto/ccv/shared";
import type { ValidatorUpdate } from "#proto/tendermint/abci";
import { consensusAddressOf } from "../../cometbft/consensus-key.ts";
import type { ConsumerContext, OwnStaking } from "./context.ts";
import { state } from "./state.ts";
import { applyUpdates } from "./validators.ts";

/** Consensus acts on a block's updates this many blocks later. */
const UPDATE_DELAY = 2n;

/**
 * Plans the swap of the chain's own validators for the provider's. It runs before the block does, while the bonded
 * validators are still exactly those that consensus has.
 */
export function planHandover(ctx: ConsumerContext, arriving: readonly ValidatorUpdate[]): void {
  if (!ctx.staking) throw new Error("preCCV is set, and only a chain with staking of its own can change over");
  const staying = new Set(arriving.map(({ pubKey }) => consensusAddressOf(pubKey)));
  const leaving = ctx.staking
    .bondedValidators()
    .filter(({ consensusKey }) => !staying.has(consensusAddressOf(consensusKey)))
    .map(({ consensusKey }) => ({ pubKey: consensusKey, power: 0n }));
  state.handover.set(ctx, ValidatorSetChangePacketData.create({ validatorUpdates: [...arriving, ...leaving] }));
  state.firstConsumerHeight.set(ctx, ctx.block.height + UPDATE_DELAY);
}

/** `undefined` in any block but the changeover's. */
export function handOver(ctx: ConsumerContext): readonly ValidatorUpdate[] | undefined {
  const updates = state.handover.get(ctx)?.validatorUpdates;
  if (!updates) return undefined;
  state.handover.delete(ctx);
  applyUpdates(ctx, updates);
  return updates;
}

/** The chain's own staking, if its validators signed that height. */
export function ownStakingAt(ctx: ConsumerContext, height: bigint): OwnStaking | undefined {
  const first = ctx.staking && state.firstConsumerHeight.get(ctx);
  return first !== undefined && height < first ? ctx.staking : undefined;
}
