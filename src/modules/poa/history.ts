// A block stores its header. The validators are stored once a term, which lasts until somebody's power changes.

import type { HistoricalInfo, Profile } from "#proto/icsd/poa";
import type { ConsensusAddress } from "../../crypto/address.ts";
import type { Context } from "../framework/context.ts";
import { headerOf } from "../framework/header.ts";
import { signerIn } from "./profile.ts";
import { state } from "./state.ts";
import { isMember, signers, validatorBySigner } from "./validators.ts";

/** A validator goes on signing for two blocks after it has left, and its votes are checked later still. */
const RECENT_ENTRIES = 10n;

/** Keeps the last `historical_entries` blocks, this one included. */
export function recordHeader(ctx: Context): void {
  const { height } = ctx.block;
  state.headers.set(ctx, height, headerOf(ctx.block));

  const oldest = height + 1n - BigInt(state.params.require(ctx).historicalEntries);
  if (oldest <= 0n) return;
  state.headers.clear(ctx, { before: oldest });
  for (const ended of state.terms.keys(ctx, { through: oldest }).slice(0, -1)) state.terms.delete(ctx, ended);
}

export function beginTerm(ctx: Context, height: bigint): void {
  state.terms.set(ctx, height, { height, valset: signers(ctx).map(({ profile }) => profile) });
}

const signersAt = (ctx: Context, height: bigint): readonly Profile[] =>
  state.terms.first(ctx, { through: height, descending: true })?.[1].valset ?? [];

/** Whether the term that covers a height has the validators that now have power. */
export function isTermCurrent(ctx: Context, height: bigint): boolean {
  const recorded = new Set(signersAt(ctx, height).map(signerIn));
  return signers(ctx).every(({ profile }) => recorded.delete(signerIn(profile))) && recorded.size === 0;
}

export function historicalInfo(ctx: Context, height: bigint): HistoricalInfo | undefined {
  const header = height > 0n ? state.headers.get(ctx, height) : undefined;
  return header && { header, valset: signersAt(ctx, height) };
}

/** The member with this consensus address, or else one that had power in one of the last ten entries. */
export function recentProfile(ctx: Context, address: ConsensusAddress): Profile | undefined {
  const validator = validatorBySigner(ctx, address);
  if (validator && isMember(validator)) return validator.profile;
  for (let age = 0n; age < RECENT_ENTRIES; age++) {
    const profile = historicalInfo(ctx, ctx.block.height - age)?.valset.find((past) => signerIn(past) === address);
    if (profile) return profile;
  }
  return undefined;
}
