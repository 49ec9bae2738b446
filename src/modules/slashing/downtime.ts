import type { ValidatorSigningInfo } from "#proto/cosmos/slashing";
import { Infraction } from "#proto/cosmos/staking";
import { BlockIDFlag } from "#proto/tendermint/types";
import { addressFromBytes, type ConsensusAddress } from "../../crypto/address.ts";
import { skipOnFailure } from "../framework/skip.ts";
import type { SlashingContext } from "./context.ts";
import { errors } from "./errors.ts";
import { allowedMisses } from "./params.ts";
import { type Streaks, state } from "./state.ts";

/** A block's votes are for the block before, whose validators were chosen one block earlier still. */
const STAKE_LAG = 2n;

interface Vote {
  readonly address: ConsensusAddress;
  readonly power: bigint;
  readonly missed: boolean;
}

/** Overwrites the oldest place in the validator's window. */
function slideWindow(ctx: SlashingContext, { address, missed }: Vote, info: ValidatorSigningInfo) {
  const place = [address, info.indexOffset % state.params.require(ctx).signedBlocksWindow] as const;
  const change = BigInt(missed) - BigInt(state.missedBlocks.has(ctx, place));
  if (change > 0n) state.missedBlocks.add(ctx, place);
  if (change < 0n) state.missedBlocks.delete(ctx, place);
  return { ...info, indexOffset: info.indexOffset + 1n, missedBlocksCounter: info.missedBlocksCounter + change };
}

function punishDowntime(ctx: SlashingContext, { address, power }: Vote, info: ValidatorSigningInfo) {
  const { slashFractionDowntime: fraction, downtimeJailDuration } = state.params.require(ctx);
  const burned = ctx.signers.slash(address, ctx.block.height - STAKE_LAG, power, fraction, Infraction.DOWNTIME);
  const name = ctx.addresses.consensus.format(address);
  ctx.emit("slash", { address: name, power, reason: "missing_signature", jailed: name, burned_coins: burned });
  ctx.signers.jail(address);
  // A clean window, or it would be jailed again as soon as it came back.
  state.missedBlocks.clear(ctx, { prefix: [address] });
  return { ...info, jailedUntil: ctx.block.time + downtimeJailDuration, missedBlocksCounter: 0n, indexOffset: 0n };
}

/** Returns whether the validator signed and now has a clean window. */
function countVote(ctx: SlashingContext, vote: Vote): boolean {
  const { address, missed } = vote;
  const stored = state.signingInfos.get(ctx, address);
  if (!stored) throw errors.noSigningInfo();
  const info = slideWindow(ctx, vote, stored);
  const { height } = ctx.block;
  if (missed) {
    const name = ctx.addresses.consensus.format(address);
    ctx.emit("liveness", { address: name, missed_blocks: info.missedBlocksCounter, height });
  }

  const params = state.params.require(ctx);
  const isDown =
    height > info.startHeight + params.signedBlocksWindow && info.missedBlocksCounter > allowedMisses(params);
  state.signingInfos.set(ctx, address, isDown ? punishDowntime(ctx, vote, info) : info);
  return !missed && info.missedBlocksCounter === 0n && !state.missedBlocks.first(ctx, { prefix: [address] });
}

/** Writes into its record the blocks that a validator signed on its streak, which ended with the block before. */
function endStreak(ctx: SlashingContext, address: ConsensusAddress, countedAt: bigint): void {
  const info = state.signingInfos.require(ctx, address);
  const indexOffset = info.indexOffset + ctx.block.height - 1n - countedAt;
  state.signingInfos.set(ctx, address, { ...info, indexOffset });
}

/** Jailed validators go on signing for a block or two, and those blocks do not count. */
function votesToCount(ctx: SlashingContext): Vote[] {
  const votes = ctx.block.votes.map(({ validator, blockIdFlag }) => ({
    address: addressFromBytes<ConsensusAddress>(validator.address),
    power: validator.power,
    missed: blockIdFlag === BlockIDFlag.ABSENT,
  }));
  return votes.filter(({ address }) => ctx.signers.standing(address)?.jailed === false);
}

/** Counts who signed the block before, and jails those who have missed too many. */
export function countVotes(ctx: SlashingContext): void {
  const streaks: Streaks = state.streaks.get(ctx) ?? new Map();
  const continues = ({ address, missed }: Vote) => !missed && streaks.has(address);
  const votes = votesToCount(ctx);
  const toCount = votes.filter((vote) => !continues(vote));
  if (toCount.length === 0 && votes.length === streaks.size) return;

  const continuing = new Set(votes.filter(continues).map(({ address }) => address));
  const next = new Map([...streaks].filter(([address]) => continuing.has(address)));
  for (const [address, countedAt] of streaks) if (!continuing.has(address)) endStreak(ctx, address, countedAt);
  for (const vote of toCount) {
    skipOnFailure(ctx, `the vote of ${ctx.addresses.consensus.format(vote.address)}`, () => {
      // Punishing an earlier validator can take this one's own stake below its minimum, which jails it.
      if (!ctx.signers.standing(vote.address)?.jailed && countVote(ctx, vote)) next.set(vote.address, ctx.block.height);
    });
  }
  if (continuing.size !== streaks.size || continuing.size !== next.size) state.streaks.set(ctx, next);
}
