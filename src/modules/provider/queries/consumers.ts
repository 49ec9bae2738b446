import { ConsumerPhase } from "#proto/ccv/provider";
import type { Chain } from "#proto/ccv/provider-query";
import { rethrow } from "../../../errors/chain-error.ts";
import type { StoreMap } from "../../../store/collections/map.ts";
import type { ConsumerId } from "../../ccv/identifiers.ts";
import { paginate } from "../../framework/pagination.ts";
import { internal, invalidArgument, notFound } from "../../framework/status.ts";
import { formatHeight } from "../../ibc/height.ts";
import { listed, type ValidatorList } from "../consumer-set.ts";
import type { ProviderContext } from "../context.ts";
import { errors } from "../errors.ts";
import { phaseName } from "../phases.ts";
import { state } from "../state.ts";
import { type QueryHandlers, requestedId } from "./request.ts";

const NO_THRESHOLD = -1n;

export const consumerQueries = {
  queryConsumerChains(ctx, { phase: wanted, pagination }) {
    const filter = (phase: ConsumerPhase) => wanted === ConsumerPhase.UNSPECIFIED || phase === wanted;
    return rethrow(() => {
      const page = paginate(ctx, state.phase, pagination, { filter });
      return { chains: page.items.map(([id, phase]) => summarize(ctx, id, phase)), pagination: page.pagination };
    }, internal);
  },

  queryConsumerChain(ctx, { consumerId }) {
    const id = requestedId(consumerId);
    function retrieve<V>(name: string, collection: StoreMap<ConsumerId, V>): V {
      const value = collection.get(ctx, id);
      if (value === undefined) throw invalidArgument(`cannot retrieve ${name} for consumer id: ${id}`);
      return value;
    }
    return {
      consumerId,
      chainId: retrieve("chain id", state.chainId),
      ownerAddress: retrieve("owner address", state.owner),
      phase: phaseName(retrieve("phase", state.phase)),
      metadata: retrieve("metadata", state.metadata),
      initParams: state.initialization.get(ctx, id),
      powerShapingParams: state.powerShaping.get(ctx, id),
      infractionParameters: retrieve("infraction parameters", state.infractionParameters),
      clientId: state.clientId.get(ctx, id) ?? "",
    };
  },

  queryConsumerGenesis(ctx, { consumerId }) {
    const genesisState = state.genesis.get(ctx, requestedId(consumerId));
    if (!genesisState) throw notFound(errors.unknownConsumerId(consumerId).message);
    return { genesisState };
  },

  /** The time of the launch, which the consumer's client holds for its first height. */
  queryConsumerGenesisTime(ctx, { consumerId }) {
    const id = requestedId(consumerId);
    const refusal = (reason: string) =>
      invalidArgument(`cannot get consumer genesis time for consumer Id: ${id}: ${reason}`);
    const height = state.initialization.get(ctx, id)?.initialHeight;
    if (!height) throw refusal(errors.unknownConsumerId().message);
    const clientId = state.clientId.get(ctx, id);
    if (clientId === undefined) throw refusal("consumer hasn't been launched or has been stopped and deleted");
    const consensus = ctx.ibc.consensusState(clientId, height);
    if (!consensus) throw refusal(`cannot find consensus state for initial height: ${formatHeight(height)}`);
    return { genesisTime: consensus.timestamp };
  },

  queryConsumerIdFromClientId(ctx, { clientId }) {
    const consumerId = state.consumerByClient.get(ctx, clientId);
    if (consumerId === undefined) throw invalidArgument(`no known consumer chain for this client id: ${clientId}`);
    return { consumerId };
  },
} satisfies Partial<QueryHandlers>;

function summarize(ctx: ProviderContext, id: ConsumerId, phase: ConsumerPhase): Chain {
  const chainId = state.chainId.get(ctx, id);
  if (chainId === undefined) throw internal(`cannot find chainID for consumer (${id})`);
  const names = (list: ValidatorList) => listed(ctx, list, id).map(ctx.addresses.consensus.format);
  return {
    ...state.powerShaping.require(ctx, id),
    consumerId: id,
    chainId,
    phase: phaseName(phase),
    clientId: state.clientId.get(ctx, id) ?? "",
    metadata: state.metadata.require(ctx, id),
    minPowerInTopN: state.topNThreshold.get(ctx, id) ?? NO_THRESHOLD,
    allowlist: names(state.allowlist),
    denylist: names(state.denylist),
    prioritylist: names(state.prioritylist),
    allowlistedRewardDenoms: state.consumerRewardDenoms.get(ctx, id) ?? { denoms: [] },
    infractionParameters: state.infractionParameters.require(ctx, id),
  };
}
