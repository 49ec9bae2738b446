import { ConsumerPhase } from "#proto/ccv/provider";
import type { PublicKey } from "#proto/tendermint/crypto";
import { addressFromBytes, addressToBytes, type ConsensusAddress, type OperatorAddress } from "../../crypto/address.ts";
import type { Time } from "../../encoding/time.ts";
import { Panic } from "../../errors/chain-error.ts";
import type { ConsumerId } from "../ccv/identifiers.ts";
import { asConsumerAddress, asProviderAddress, type ConsumerAddress, consumerAddressOf } from "./consumer-key.ts";
import type { ProviderContext } from "./context.ts";
import { errors } from "./errors.ts";
import { activeConsumers, linkedConsumers, phaseOf, requireActive } from "./phases.ts";
import { state } from "./state.ts";
import type { Validator } from "./validators.ts";

/** Who answers for what a consumer address signed. */
export const validatorBehind = (ctx: ProviderContext, id: ConsumerId, address: ConsumerAddress): ConsensusAddress =>
  state.validatorByConsumerAddress.get(ctx, [id, address]) ?? asProviderAddress(address);

/** The rules come to one: on a consumer, a key never stands for two validators while evidence can still name it. */
export function assignKey(ctx: ProviderContext, id: ConsumerId, validator: Validator, key: PublicKey): void {
  requireActive(ctx, id, "assign a key to a");
  const address = consumerAddressOf(key);
  const assigned = () => state.consumerKey.get(ctx, [id, validator.address]);

  const holderOnProvider = ctx.validators.byConsensusAddress(asProviderAddress(address));
  if (holderOnProvider && holderOnProvider.operator !== validator.operator) {
    throw errors.consumerKeyInUse("a different validator already uses the consumer key");
  }
  if (holderOnProvider && !assigned()) {
    throw errors.defaultKeyAssignment(
      "a validator cannot assign the default key assignment unless its key on that consumer has already been assigned",
    );
  }
  if (state.validatorByConsumerAddress.get(ctx, [id, address])) {
    throw errors.consumerKeyInUse("a validator has or had assigned this consumer key already");
  }

  const replaced = assigned();
  if (replaced) retireAddress(ctx, id, consumerAddressOf(replaced));
  state.consumerKey.set(ctx, [id, validator.address], key);
  state.validatorByConsumerAddress.set(ctx, [id, address], validator.address);
}

/** A key that may have signed blocks stays its validator's for a time. Before launch, it has signed none. */
function retireAddress(ctx: ProviderContext, id: ConsumerId, address: ConsumerAddress): void {
  if (phaseOf(ctx, id) === ConsumerPhase.LAUNCHED) ctx.protocol.retireKey(id, address);
  else state.validatorByConsumerAddress.delete(ctx, [id, address]);
}

export const pruneAfterUnbonding = (ctx: ProviderContext, id: ConsumerId, address: ConsumerAddress): void =>
  queuePruning(ctx, id, ctx.block.time + ctx.validators.unbondingTime(), address);

export const queuedForPruning = (ctx: ProviderContext, id: ConsumerId): ConsumerAddress[] =>
  state.addressesToPrune
    .values(ctx, { prefix: [id] })
    .flatMap(({ addresses }) => addresses.map(addressFromBytes<ConsumerAddress>));

export function queuePruning(ctx: ProviderContext, id: ConsumerId, time: Time, address: ConsumerAddress): void {
  const queued = state.addressesToPrune.get(ctx, [id, time])?.addresses ?? [];
  state.addressesToPrune.set(ctx, [id, time], { addresses: [...queued, addressToBytes(address)] });
}

export function pruneReplacedKeys(ctx: ProviderContext): void {
  for (const id of linkedConsumers(ctx)) {
    const due = state.addressesToPrune.entries(ctx, { prefix: [id], through: [id, ctx.block.time] });
    for (const [key, { addresses }] of due) {
      for (const bytes of addresses) state.validatorByConsumerAddress.delete(ctx, [id, addressFromBytes(bytes)]);
      state.addressesToPrune.delete(ctx, key);
    }
  }
}

/** A new validator would sign every consumer with its provider key, so that key must be nobody's consumer key. */
export function refuseAssignedKey(ctx: ProviderContext, operator: OperatorAddress): void {
  const validator = ctx.validators.byOperator(operator);
  if (!validator) return;
  for (const id of activeConsumers(ctx)) {
    if (state.validatorByConsumerAddress.get(ctx, [id, asConsumerAddress(validator.address)])) {
      throw new Panic(
        "cannot create a validator with a consensus key that is already in use or was recently in use as an assigned consumer chain key",
      );
    }
  }
}

/** Frees the keys of a validator that no longer exists. */
export function releaseKeys(ctx: ProviderContext, validator: ConsensusAddress): void {
  for (const [[id, holder], key] of [...state.consumerKey.entries(ctx)]) {
    if (holder !== validator) continue;
    state.validatorByConsumerAddress.delete(ctx, [id, consumerAddressOf(key)]);
    state.consumerKey.delete(ctx, [id, holder]);
  }
}
