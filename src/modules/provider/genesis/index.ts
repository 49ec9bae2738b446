// In the reference's fields, `chain_id` holds a consumer id.

import { type ConsumerState, GenesisState } from "#proto/ccv/provider-genesis";
import type { ValidatorUpdate } from "#proto/tendermint/abci";
import { addressFromBytes, addressToBytes } from "../../../crypto/address.ts";
import { parseUint64 } from "../../../encoding/integer.ts";
import { toProtoJson } from "../../../encoding/json/to-proto.ts";
import { asConsumerId, type ConsumerId, PROVIDER_PORT } from "../../ccv/identifiers.ts";
import { type Genesis, protoGenesis } from "../../framework/genesis.ts";
import type { ProviderContext } from "../context.ts";
import { appendPendingChanges, pendingChanges } from "../epochs.ts";
import { queuePruning } from "../key-assignment.ts";
import { linkChannel, linkClient } from "../link.ts";
import { defaultParams } from "../params.ts";
import { linkedConsumers, phaseOf } from "../phases.ts";
import { updateProviderSet } from "../provider-set.ts";
import { state } from "../state.ts";
import { fillMeter } from "../throttle.ts";
import { exportSupplement, importSupplement } from "./supplement.ts";
import { validateGenesis } from "./validate.ts";

const defaults = () => GenesisState.create({ valsetUpdateId: 1n, params: defaultParams() });

export const genesis: Genesis<ProviderContext> = {
  ...protoGenesis(GenesisState, { defaults, validate: validateGenesis, import: importGenesis, export: exportGenesis }),
  // The reference refuses a field that it does not know, even an empty one.
  defaults() {
    const { supplement: _, ...known } = toProtoJson(GenesisState, defaults());
    return known;
  },
};

function importGenesis(ctx: ProviderContext, section: GenesisState): ValidatorUpdate[] {
  state.port.set(ctx, PROVIDER_PORT);
  state.params.set(ctx, section.params);
  state.updateId.set(ctx, section.valsetUpdateId);
  for (const { valsetUpdateId, height } of section.valsetUpdateIdToHeight) {
    state.heightByUpdateId.set(ctx, valsetUpdateId, height);
  }
  for (const consumer of section.consumerStates) importLink(ctx, consumer);
  importKeys(ctx, section);
  fillMeter(ctx);
  if (section.supplement) importSupplement(ctx, section.supplement);
  return updateProviderSet(ctx);
}

function importLink(ctx: ProviderContext, consumer: ConsumerState): void {
  const id = asConsumerId(consumer.chainId);
  const number = parseUint64(id);
  if (number !== undefined && number >= state.nextConsumerId.peek(ctx)) state.nextConsumerId.set(ctx, number + 1n);
  state.phase.set(ctx, id, consumer.phase);
  state.genesis.set(ctx, id, consumer.consumerGenesis);
  linkClient(ctx, id, consumer.clientId);
  if (consumer.channelId !== "") linkChannel(ctx, id, consumer.channelId, consumer.initialHeight);
  if (consumer.slashDowntimeAck.length > 0) state.slashAcks.set(ctx, id, { addresses: consumer.slashDowntimeAck });
  if (consumer.pendingValsetChanges.length > 0) appendPendingChanges(ctx, id, consumer.pendingValsetChanges);
}

function importKeys(ctx: ProviderContext, section: GenesisState): void {
  for (const { chainId, providerAddr, consumerKey = {} } of section.validatorConsumerPubkeys) {
    state.consumerKey.set(ctx, [asConsumerId(chainId), addressFromBytes(providerAddr)], consumerKey);
  }
  for (const { chainId, consumerAddr, providerAddr } of section.validatorsByConsumerAddr) {
    const id = asConsumerId(chainId);
    state.validatorByConsumerAddress.set(ctx, [id, addressFromBytes(consumerAddr)], addressFromBytes(providerAddr));
  }
  for (const { chainId, pruneTs, consumerAddrs } of section.consumerAddrsToPruneV2) {
    for (const bytes of consumerAddrs?.addresses ?? []) {
      queuePruning(ctx, asConsumerId(chainId), pruneTs, addressFromBytes(bytes));
    }
  }
}

function exportGenesis(ctx: ProviderContext): GenesisState {
  const heights = [...state.heightByUpdateId.entries(ctx)];
  return {
    params: state.params.require(ctx),
    valsetUpdateId: state.updateId.peek(ctx),
    valsetUpdateIdToHeight: heights.map(([valsetUpdateId, height]) => ({ valsetUpdateId, height })),
    consumerStates: linkedConsumers(ctx).map((id) => exportLink(ctx, id)),
    ...exportKeys(ctx),
    supplement: exportSupplement(ctx),
  };
}

const exportLink = (ctx: ProviderContext, id: ConsumerId): ConsumerState => ({
  chainId: id,
  phase: phaseOf(ctx, id),
  consumerGenesis: state.genesis.require(ctx, id),
  clientId: state.clientId.require(ctx, id),
  channelId: state.channelId.get(ctx, id) ?? "",
  initialHeight: state.channelHeight.get(ctx, id) ?? 0n,
  slashDowntimeAck: state.slashAcks.get(ctx, id)?.addresses ?? [],
  pendingValsetChanges: pendingChanges(ctx, id),
});

const exportKeys = (ctx: ProviderContext) => ({
  validatorConsumerPubkeys: Array.from(state.consumerKey.entries(ctx), ([[chainId, validator], consumerKey]) => ({
    chainId,
    providerAddr: addressToBytes(validator),
    consumerKey,
  })),
  validatorsByConsumerAddr: Array.from(
    state.validatorByConsumerAddress.entries(ctx),
    ([[chainId, address], validator]) => ({
      chainId,
      consumerAddr: addressToBytes(address),
      providerAddr: addressToBytes(validator),
    }),
  ),
  consumerAddrsToPruneV2: Array.from(state.addressesToPrune.entries(ctx), ([[chainId, pruneTs], consumerAddrs]) => ({
    chainId,
    pruneTs,
    consumerAddrs,
  })),
});
