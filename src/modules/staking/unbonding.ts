import type { Upcoming } from "#proto/icsd/upcoming";
import { sizeOfFields, sizeOfTexts } from "../../encoding/protobuf/sizes.ts";
import type { Time } from "../../encoding/time.ts";
import { type StoreMap, unmetered } from "../../store/collections/map.ts";
import type { StoreSet } from "../../store/collections/schema.ts";
import { ascending } from "../../structures/order.ts";
import type { Context } from "../framework/context.ts";
import type { StakingContext } from "./context.ts";
import { type DelegationKey, phantoms, type RedelegationKey, state } from "./state.ts";

/** What the entries of undelegations and redelegations have in common. */
export interface UnbondingEntry {
  readonly creationHeight: bigint;
  readonly completionTime: Time;
  readonly initialBalance: bigint;
  readonly unbondingId: bigint;
  readonly unbondingOnHoldRefCount: bigint;
}

/** One delegator's undelegations from a validator, or redelegations between two. */
export interface Unbonding<Key, Entry extends UnbondingEntry> {
  readonly key: Key;
  readonly entries: readonly Entry[];
}

export const canComplete = (ctx: Context, entry: UnbondingEntry): boolean =>
  entry.completionTime <= ctx.block.time && entry.unbondingOnHoldRefCount <= 0n;

/** Undelegations, redelegations and unbonding validators share one series, which starts at 1. */
export function nextUnbondingId(ctx: Context): bigint {
  const id = (state.lastUnbondingId.get(ctx) ?? 0n) + 1n;
  state.lastUnbondingId.set(ctx, id);
  return id;
}

type EntryKey = DelegationKey | RedelegationKey;

const KIND_BYTES = 8;

/** Lets a hold find the record that has the entry. */
export function indexEntry<K extends EntryKey>(ctx: Context, index: StoreMap<bigint, K>, id: bigint, key: K): void {
  index.set(ctx, id, key);
  phantoms.unbondingKinds.write(ctx, id, KIND_BYTES);
}

/** The SDK rewrites the list of all that end at that time, so each that joins pays for those before it. */
export function queueEntry<K extends EntryKey>(
  ctx: Context,
  queue: StoreSet<readonly [Time, bigint, K]>,
  time: Time,
  id: bigint,
  key: K,
): void {
  const { account, operator } = ctx.addresses;
  const sizeOf = ([delegator, ...validators]: EntryKey) =>
    sizeOfTexts([account.format(delegator), ...validators.map(operator.format)]);
  const earlier = queue.keys(unmetered(ctx), { prefix: [time] }).map(([, , queued]) => sizeOf(queued));
  phantoms.endingTogether.read(ctx, time, sizeOfFields(earlier));
  phantoms.endingTogether.write(ctx, time, sizeOfFields([...earlier, sizeOf(key)]));
  queue.add(unmetered(ctx), [time, id, key]);
}

export function announceUnbonding(ctx: StakingContext, id: bigint): void {
  for (const hooks of ctx.stakingHooks) hooks.afterUnbondingInitiated?.(id);
}

/** The earliest time at which a block would end an unbonding of any kind. */
export function upcoming(ctx: Context): Upcoming[] {
  const queues = [state.undelegationQueue, state.redelegationQueue, state.validatorQueue];
  // A validator that is on hold stays queued past its time, and no block would move it.
  const times = queues.flatMap((queue) => queue.first(ctx, { after: [ctx.block.time] })?.[0][0] ?? []);
  const [time] = times.sort(ascending);
  return time === undefined ? [] : [{ time, kind: "unbonding", description: "an unbonding ends" }];
}
