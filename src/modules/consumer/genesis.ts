import { GenesisState, type Supplement } from "#proto/ccv/consumer";
import { ConsumerGenesisState } from "#proto/ccv/shared";
import type { ValidatorUpdate } from "#proto/tendermint/abci";
import { addressFromBytes, addressToBytes } from "../../crypto/address.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import { DEFAULT_CONSUMER_PARAMS } from "../ccv/consumer-params.ts";
import { type Genesis, protoGenesis } from "../framework/genesis.ts";
import { connectionErrors } from "../ibc/errors.ts";
import { planHandover } from "./changeover.ts";
import type { ConsumerContext } from "./context.ts";
import { checkGenesis } from "./genesis-checks.ts";
import { proposeProviderChannel } from "./handshake.ts";
import { enqueue } from "./outbox.ts";
import { lastTransmissionHeight } from "./rewards.ts";
import { paramsOf, state } from "./state.ts";
import { applyUpdates, currentSet, saveValidator } from "./validators.ts";

/** A new chain makes its client of the provider. One that is connected already uses the client that it has. */
function startFresh(ctx: ConsumerContext, { provider, connectionId }: GenesisState): void {
  state.updateIdByHeight.set(ctx, ctx.block.height, 0n);
  if (provider.clientState && provider.consensusState) {
    state.providerClient.set(ctx, ctx.ibc.createClient(provider.clientState, provider.consensusState));
    return;
  }
  const connection = ctx.ibc.connection(connectionId);
  if (!connection) throw connectionErrors.notFound(`could not find connection(${connectionId})`);
  state.providerClient.set(ctx, connection.clientId);
  proposeProviderChannel(ctx, connectionId);
}

function restart(ctx: ConsumerContext, genesis: GenesisState): void {
  state.providerClient.set(ctx, genesis.providerClientId);
  if (genesis.providerChannelId !== "") state.providerChannel.set(ctx, genesis.providerChannelId);
  for (const { validatorConsensusAddress } of genesis.outstandingDowntimeSlashing) {
    state.outstandingDowntime.add(ctx, ctx.addresses.consensus.parseWithPlainError(validatorConsensusAddress));
  }
  state.lastTransmission.set(ctx, genesis.lastTransmissionBlockHeight);
  for (const packet of genesis.pendingConsumerPackets.list) enqueue(ctx, packet);
  for (const { height, valsetUpdateId } of genesis.heightToValsetUpdateId) {
    state.updateIdByHeight.set(ctx, height, valsetUpdateId);
  }
}

/** The validators are not new to the chain, so their downtime windows and reports stand. */
function resume(ctx: ConsumerContext, validators: readonly ValidatorUpdate[], supplement: Supplement): void {
  const { slashRecord, firstConsumerHeight, outstandingDowntime, lastTransmissionHeight: height } = supplement;
  for (const validator of validators) saveValidator(ctx, validator);
  if (slashRecord) state.slashRecord.set(ctx, slashRecord);
  if (firstConsumerHeight > 0n) state.firstConsumerHeight.set(ctx, firstConsumerHeight);
  for (const bytes of outstandingDowntime) state.outstandingDowntime.add(ctx, addressFromBytes(bytes));
  state.lastTransmission.set(ctx, { height });
}

function importGenesis(ctx: ConsumerContext, genesis: GenesisState): readonly ValidatorUpdate[] {
  if (!genesis.params.enabled) {
    throw new Error("params.enabled is false: put the output of `query provider consumer-genesis` in this section");
  }
  checkGenesis(genesis);
  state.params.set(ctx, genesis.params);
  if (genesis.newChain) startFresh(ctx, genesis);
  else restart(ctx, genesis);

  const { initialValSet } = genesis.provider;
  if (genesis.preCCV) planHandover(ctx, initialValSet);
  else if (genesis.supplement) resume(ctx, initialValSet, genesis.supplement);
  else applyUpdates(ctx, initialValSet);
  return genesis.preCCV ? [] : initialValSet;
}

function exportGenesis(ctx: ConsumerContext): GenesisState {
  const [params, providerClientId] = [paramsOf(ctx), state.providerClient.get(ctx)];
  if (providerClientId === undefined) return GenesisState.create({ params });
  const providerChannelId = state.providerChannel.get(ctx);
  const [outstanding, height] = [state.outstandingDowntime.keys(ctx), lastTransmissionHeight(ctx)];
  const { format } = ctx.addresses.consensus;
  return GenesisState.create({
    params,
    providerClientId,
    provider: { initialValSet: currentSet(ctx) },
    heightToValsetUpdateId: Array.from(state.updateIdByHeight.entries(ctx), ([height, valsetUpdateId]) => {
      return { height, valsetUpdateId };
    }),
    pendingConsumerPackets: { list: state.outbox.values(ctx) },
    // The reference's form has no room for these until there is a channel.
    ...(providerChannelId !== undefined && {
      providerChannelId,
      outstandingDowntimeSlashing: outstanding.map((address) => ({ validatorConsensusAddress: format(address) })),
      lastTransmissionBlockHeight: { height },
    }),
    supplement: {
      slashRecord: state.slashRecord.get(ctx),
      firstConsumerHeight: state.firstConsumerHeight.get(ctx) ?? 0n,
      outstandingDowntime: outstanding.map(addressToBytes),
      lastTransmissionHeight: height,
    },
  });
}

export const genesis: Genesis<ConsumerContext> = {
  ...protoGenesis<ConsumerContext, GenesisState>(GenesisState, {
    defaults: () => GenesisState.create(),
    validate: checkGenesis,
    import: importGenesis,
    export: exportGenesis,
  }),
  // In the shorter form that the provider hands out, which is to replace it.
  defaults: () => toProtoJson(ConsumerGenesisState, ConsumerGenesisState.create({ params: DEFAULT_CONSUMER_PARAMS })),
};
