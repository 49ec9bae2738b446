import { type Misbehavior, MisbehaviorType } from "#proto/tendermint/abci";
import { addressFromBytes, type ConsensusAddress } from "../../encoding/address.ts";
import { LAST_TIME, SECOND, splitTime } from "../../encoding/time.ts";
import { skipOnFailure } from "../framework/skip.ts";
import type { EvidenceContext } from "./context.ts";
import { hashOf } from "./equivocation.ts";
import { state } from "./state.ts";

/** The last whole second that a timestamp can hold. */
const FOREVER = splitTime(LAST_TIME).seconds * SECOND;

/** Evidence expires only once it is too old both in time and in blocks. */
function hasExpired(ctx: EvidenceContext, { height, time }: Misbehavior): boolean {
  const limits = ctx.consensus.params().evidence;
  if (!limits) return false;
  return ctx.block.time - time > limits.maxAgeDuration && ctx.block.height - height > limits.maxAgeNumBlocks;
}

function punish(ctx: EvidenceContext, address: ConsensusAddress, misbehavior: Misbehavior): void {
  if (!ctx.signers.standing(address)?.slashable) return;
  if (hasExpired(ctx, misbehavior) || ctx.slashing.isTombstoned(address)) return;

  const { height, time, validator } = misbehavior;
  // The power that signed at a height comes from the stake of the block before.
  ctx.slashing.punishDoubleSign(address, height - 1n, validator.power);
  ctx.slashing.jailUntil(address, FOREVER);
  ctx.slashing.tombstone(address);
  const record = { height, time, power: validator.power, consensusAddress: ctx.addresses.consensus.format(address) };
  state.equivocations.set(ctx, hashOf(record), record);
}

/** Consensus has verified what it reports. A light-client attack is punished as a double sign is. */
export function punishMisbehavior(ctx: EvidenceContext): void {
  for (const misbehavior of ctx.block.misbehavior) {
    const address = addressFromBytes<ConsensusAddress>(misbehavior.validator.address);
    skipOnFailure(ctx, `the evidence against ${ctx.addresses.consensus.format(address)}`, () => {
      const { type } = misbehavior;
      if (type !== MisbehaviorType.DUPLICATE_VOTE && type !== MisbehaviorType.LIGHT_CLIENT_ATTACK) {
        throw new Error(`unknown evidence type ${type}`);
      }
      punish(ctx, address, misbehavior);
    });
  }
}
