import type { CrossChainValidator } from "#proto/ccv/consumer";
import { BondStatus, Validator } from "#proto/cosmos/staking";
import { addressFromBytes } from "../../crypto/address.ts";
import { descending } from "../../structures/order.ts";
import { headerOf } from "../framework/header.ts";
import { TOKENS_PER_POWER } from "../staking/shares.ts";
import type { ConsumerContext } from "./context.ts";
import { paramsOf, state } from "./state.ts";

/** A consumer knows only keys, so the key's address stands in for the operator's. */
const inStakingForm = (ctx: ConsumerContext, { address, pubkey, power }: CrossChainValidator): Validator =>
  Validator.create({
    operatorAddress: ctx.addresses.operator.format(addressFromBytes(address)),
    consensusPubkey: pubkey,
    status: BondStatus.BONDED,
    tokens: power * TOKENS_PER_POWER,
    unbondingTime: 0n,
    minSelfDelegation: 1n,
  });

/** Keeps the header and the validators of the last `historical_entries` blocks, this one included. */
export function recordHistory(ctx: ConsumerContext): void {
  const { height } = ctx.block;
  const expired = height - paramsOf(ctx).historicalEntries;
  for (let old = expired; old > 0n && state.history.has(ctx, old); old--) state.history.delete(ctx, old);
  const byPower = state.validators.values(ctx).toSorted((a, b) => descending(a.power, b.power));
  state.history.set(ctx, height, {
    header: headerOf(ctx.block),
    valset: byPower.map((validator) => inStakingForm(ctx, validator)),
  });
}
