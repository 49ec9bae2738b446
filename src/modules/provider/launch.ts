import { type ConsumerInitializationParameters, ConsumerPhase } from "#proto/ccv/provider";
import { ConsumerGenesisState, type ConsumerParams } from "#proto/ccv/shared";
import type { ValidatorUpdate } from "#proto/tendermint/abci";
import { sortValidators, validatorOf, validatorSetHash } from "../../cometbft/validator-set.ts";
import { toUpperHex, toUtf8 } from "../../encoding/bytes.ts";
import { formatDuration } from "../../encoding/time.ts";
import { DEFAULT_CONSUMER_PARAMS } from "../ccv/consumer-params.ts";
import type { ConsumerId } from "../ccv/identifiers.ts";
import { formatHeight, ownHeight } from "../ibc/height.ts";
import { updateConsumerSet } from "./consumer-set.ts";
import type { ProviderContext } from "./context.ts";
import { clientOfConnection, linkClient } from "./link.ts";
import { clientFromTemplate } from "./params.ts";
import { enterPhase } from "./phases.ts";
import { chainIdOf } from "./registry.ts";
import { state } from "./state.ts";
import type { Roster } from "./validators.ts";

type Initialization = ConsumerInitializationParameters;

/** The consumer has no state yet, so its client starts from a root against which nothing can be proved. */
const NO_ROOT = { hash: toUtf8("sentinel_root") };

/** Fixes the consumer's first validator set, links the provider to it, and writes the genesis that it starts from. */
export function launch(ctx: ProviderContext, id: ConsumerId, roster: Roster): void {
  const initialValSet = updateConsumerSet(ctx, id, roster);
  if (initialValSet.length === 0) throw new Error("no validator has opted in and is allowed to validate it");
  if (!roster.active.some(({ address }) => state.consumerSet.has(ctx, [id, address]))) {
    throw new Error("none of its validators is in the provider's active set");
  }
  const initialization = state.initialization.require(ctx, id);
  const start = initialization.connectionId === "" ? startNewChain : startChangeover;
  const genesis = ConsumerGenesisState.create({
    ...start(ctx, id, initialization, initialValSet),
    params: consumerParams(id, initialization),
    newChain: true,
  });
  state.genesis.set(ctx, id, genesis);
  enterPhase(ctx, id, ConsumerPhase.LAUNCHED);
  ctx.protocol.afterLaunch(id);
}

/** Each side gets a light client of the other: the provider's here, and the consumer's in its genesis. */
function startNewChain(
  ctx: ProviderContext,
  id: ConsumerId,
  initialization: Initialization,
  initialValSet: readonly ValidatorUpdate[],
): Partial<ConsumerGenesisState> {
  if (!ctx.validators.keepsHistory()) throw new Error("the provider keeps no headers: historical_entries is 0");
  createConsumerClient(ctx, id, initialization, initialValSet);

  const { chainId, time, appHash, nextValidatorsHash } = ctx.block;
  const clientState = clientFromTemplate(
    state.params.require(ctx),
    chainId,
    ownHeight(ctx),
    ctx.validators.unbondingTime(),
  );
  const consensusState = { timestamp: time, root: { hash: appHash }, nextValidatorsHash };
  return { provider: { clientState, consensusState, initialValSet } };
}

function createConsumerClient(
  ctx: ProviderContext,
  id: ConsumerId,
  { initialHeight, unbondingPeriod }: Initialization,
  validators: readonly ValidatorUpdate[],
): void {
  const chainId = chainIdOf(ctx, id);
  const client = clientFromTemplate(state.params.require(ctx), chainId, initialHeight, unbondingPeriod);
  const setHash = validatorSetHash(sortValidators(validators.map(({ pubKey, power }) => validatorOf(pubKey, power))));
  const clientId = ctx.ibc.createClient(client, {
    timestamp: ctx.block.time,
    root: NO_ROOT,
    nextValidatorsHash: setHash,
  });
  linkClient(ctx, id, clientId);
  state.minEvidenceHeight.set(ctx, id, initialHeight.revisionHeight);
  ctx.emit("consumer_client_created", {
    module: "provider",
    consumer_id: id,
    consumer_chain_id: chainId,
    client_id: clientId,
    initial_height: formatHeight(initialHeight),
    trusting_period: formatDuration(client.trustingPeriod),
    unbonding_period: formatDuration(unbondingPeriod),
    valset_hash: toUpperHex(setHash),
  });
}

/** A standalone chain keeps the clients that it has. What was signed before now is no concern of the provider's. */
function startChangeover(
  ctx: ProviderContext,
  id: ConsumerId,
  { connectionId }: Initialization,
  initialValSet: readonly ValidatorUpdate[],
): Partial<ConsumerGenesisState> {
  const { connection, clientId, client } = clientOfConnection(ctx, connectionId);
  const chainId = chainIdOf(ctx, id);
  if (client.chainId !== chainId) throw new Error(`${connectionId} leads to ${client.chainId}, not to ${chainId}`);
  linkClient(ctx, id, clientId);
  state.minEvidenceHeight.set(ctx, id, client.latestHeight.revisionHeight);
  return { provider: { initialValSet }, preCCV: true, connectionId: connection.counterparty.connectionId };
}

const consumerParams = (id: ConsumerId, initialization: Initialization): ConsumerParams => ({
  ...DEFAULT_CONSUMER_PARAMS,
  enabled: true,
  consumerId: id,
  blocksPerDistributionTransmission: initialization.blocksPerDistributionTransmission,
  distributionTransmissionChannel: initialization.distributionTransmissionChannel,
  ccvTimeoutPeriod: initialization.ccvTimeoutPeriod,
  transferTimeoutPeriod: initialization.transferTimeoutPeriod,
  consumerRedistributionFraction: initialization.consumerRedistributionFraction,
  historicalEntries: initialization.historicalEntries,
  unbondingPeriod: initialization.unbondingPeriod,
});
