// The state that the reference's export drops: without it a chain would start again with no owners, opt-ins or queues.

import type { ConsumerPhase } from "#proto/ccv/provider";
import type { ConsumerRecord, Supplement } from "#proto/ccv/provider-genesis";
import { addressFromBytes, addressToBytes } from "../../../crypto/address.ts";
import type { StoreMap } from "../../../store/collections/map.ts";
import { asConsumerId, type ConsumerId } from "../../ccv/identifiers.ts";
import { currentConsumerSet, listed } from "../consumer-set.ts";
import type { ProviderContext } from "../context.ts";
import { setUnpaid } from "../rewards.ts";
import { state } from "../state.ts";
import { memberFromProto, memberToProto } from "../stored-forms.ts";

// Each of these has the same name in the state and in the file.
const QUEUES = ["launchQueue", "removalQueue", "infractionQueue"] as const;
const LISTS = ["optedIn", "allowlist", "denylist", "prioritylist"] as const;
const VALUES = [
  "chainId",
  "owner",
  "metadata",
  "initialization",
  "powerShaping",
  "infractionParameters",
  "queuedInfractionParameters",
  "consumerRewardDenoms",
  "removalTime",
  "topNThreshold",
  "minEvidenceHeight",
] as const;

const each = <Name extends string, V>(names: readonly Name[], read: (name: Name) => V) =>
  // `fromEntries` forgets which names it was given.
  Object.fromEntries(names.map((name) => [name, read(name)])) as Record<Name, V>;

export const exportSupplement = (ctx: ProviderContext): Supplement => ({
  nextConsumerId: state.nextConsumerId.peek(ctx),
  consumers: Array.from(state.phase.entries(ctx), ([id, phase]) => exportConsumer(ctx, id, phase)),
  ...each(QUEUES, (queue) => Array.from(state[queue].entries(ctx), ([time, ids]) => ({ time, ids }))),
  slashMeter: state.slashMeter.require(ctx),
  nextReplenishment: state.nextReplenishment.require(ctx),
  accused: state.accused.keys(ctx).map(addressToBytes),
  rewardDenoms: state.rewardDenoms.keys(ctx),
});

function exportConsumer(ctx: ProviderContext, id: ConsumerId, phase: ConsumerPhase): ConsumerRecord {
  const rates = [...state.commissionRate.entries(ctx, { prefix: [id] })];
  return {
    consumerId: id,
    phase,
    ...Object.fromEntries(VALUES.map((name) => [name, state[name].get(ctx, id)])),
    ...each(LISTS, (list) => listed(ctx, state[list], id).map(addressToBytes)),
    validators: currentConsumerSet(ctx, id).map(memberToProto),
    commissionRates: rates.map(([[, validator], rate]) => ({ validator: addressToBytes(validator), rate })),
    unpaidRewards: state.unpaidRewards.values(ctx, { prefix: [id] }).flatMap(({ rewards }) => rewards),
  };
}

export function importSupplement(ctx: ProviderContext, supplement: Supplement): void {
  if (supplement.nextConsumerId > 0n) state.nextConsumerId.set(ctx, supplement.nextConsumerId);
  for (const consumer of supplement.consumers) importConsumer(ctx, consumer);
  for (const queue of QUEUES) {
    for (const { time, ids } of supplement[queue]) state[queue].set(ctx, time, ids.map(asConsumerId));
  }
  state.slashMeter.set(ctx, supplement.slashMeter);
  state.nextReplenishment.set(ctx, supplement.nextReplenishment);
  for (const bytes of supplement.accused) state.accused.add(ctx, addressFromBytes(bytes));
  for (const denom of supplement.rewardDenoms) state.rewardDenoms.add(ctx, denom);
}

function importConsumer(ctx: ProviderContext, record: ConsumerRecord): void {
  const id = asConsumerId(record.consumerId);
  state.phase.set(ctx, id, record.phase);
  for (const name of VALUES) {
    const collection: Pick<StoreMap<ConsumerId, unknown>, "set"> = state[name];
    if (record[name] !== undefined) collection.set(ctx, id, record[name]);
  }
  for (const list of LISTS) for (const bytes of record[list]) state[list].add(ctx, [id, addressFromBytes(bytes)]);
  for (const member of record.validators.map(memberFromProto)) state.consumerSet.set(ctx, [id, member.address], member);
  for (const { validator, rate } of record.commissionRates) {
    state.commissionRate.set(ctx, [id, addressFromBytes(validator)], rate);
  }
  for (const { denom, amount } of record.unpaidRewards) setUnpaid(ctx, id, denom, amount);
}
