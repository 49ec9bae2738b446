import type { Equivocation } from "#proto/cosmos/evidence";
import { MisbehaviorType } from "#proto/tendermint/abci";
import { addressFromBytes, type ConsensusAddress } from "../../crypto/address.ts";
import { LAST_TIME, SECOND, splitTime } from "../../encoding/time.ts";
import { skipOnFailure } from "../framework/skip.ts";
import type { EvidenceContext } from "./context.ts";
import { hashOf } from "./equivocation.ts";
import { state } from "./state.ts";

/** The last whole second that a timestamp can hold. */
const FOREVER = splitTime(LAST_TIME).seconds * SECOND;

type Offence = Omit<Equivocation, "consensusAddress">;

/** Evidence expires only once it is too old both in time and in blocks. */
function hasExpired(ctx: EvidenceContext, { height, time }: Offence): boolean {
  const limits = ctx.consensus.params().evidence;
  if (!limits) return false;
  return ctx.block.time - time > limits.maxAgeDuration && ctx.block.height - height > limits.maxAgeNumBlocks;
}

export function punishDoubleSign(ctx: EvidenceContext, address: ConsensusAddress, offence: Offence): void {
  if (!ctx.signers.standing(address)?.slashable) return;
  if (hasExpired(ctx, offence) || ctx.slashing.isTombstoned(address)) return;

  const { height, time, power } = offence;
  // The power that signed at a height comes from the stake of the block before.
  ctx.slashing.punishDoubleSign(address, height - 1n, power);
  ctx.slashing.jailUntil(address, FOREVER);
  ctx.slashing.tombstone(address);
  const record = { height, time, power, consensusAddress: ctx.addresses.consensus.format(address) };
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
      punishDoubleSign(ctx, address, { ...misbehavior, power: misbehavior.validator.power });
    });
  }
}
