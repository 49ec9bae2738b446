import { type ConsumerInitializationParameters, ConsumerPhase, type PowerShapingParameters } from "#proto/ccv/provider";
import { isBlank } from "../../../encoding/blank.ts";
import { formatGoTime, type Time, ZERO_TIME } from "../../../encoding/time.ts";
import { rethrow } from "../../../errors/chain-error.ts";
import { checkFields } from "../../ccv/field-checks.ts";
import { asChainId, asConsumerId, type ChainId, type ConsumerId, parseConsumerId } from "../../ccv/identifiers.ts";
import { authorityOf } from "../../framework/authority.ts";
import {
  checkChainId,
  checkInfractionParameters,
  checkInitialization,
  checkMetadata,
  checkPowerShaping,
  checkRewardDenoms,
} from "../consumer-checks.ts";
import type { ProviderContext } from "../context.ts";
import { errors } from "../errors.ts";
import { changeInfractionParameters } from "../infractions.ts";
import { cancelLaunch, scheduleLaunch } from "../lifecycle.ts";
import { isPrelaunch, phaseName, phaseOf, requireActive } from "../phases.ts";
import { topNThreshold } from "../power-shaping.ts";
import { chainIdOf, ownerOf, requireOwner, setInitialization, setPowerShaping, setRewardDenoms } from "../registry.ts";
import { activeValidators } from "../roster.ts";
import { state } from "../state.ts";
import type { MessageHandler } from "./handler.ts";

/** A part that is given replaces the stored one whole. A part that is left out stays. */
export const updateConsumer: MessageHandler<"updateConsumer"> = {
  check(message, addresses) {
    checkFields(errors.invalidUpdateConsumer, {
      ConsumerId: () => parseConsumerId(message.consumerId),
      Metadata: () => checkMetadata(message.metadata),
      InitializationParameters: () => checkInitialization(message.initializationParameters),
      PowerShapingParameters: () => checkPowerShaping(message.powerShapingParameters, addresses),
      InfractionParameters: () => checkInfractionParameters(message.infractionParameters),
      AllowlistedRewardDenoms: () => checkRewardDenoms(message.allowlistedRewardDenoms),
    });
  },

  run(ctx, message) {
    const { owner, metadata, initializationParameters, powerShapingParameters } = message;
    const id = asConsumerId(message.consumerId);
    requireActive(ctx, id, "update");
    requireOwner(ownerOf(ctx, id), owner);

    const chainId = rename(ctx, id, message.newChainId);
    if (!isBlank(message.newOwnerAddress)) handOver(ctx, id, message.newOwnerAddress);
    if (metadata) state.metadata.set(ctx, id, metadata);
    const { spawnTime } = state.initialization.require(ctx, id);
    if (initializationParameters) replan(ctx, id, spawnTime, initializationParameters);
    if (powerShapingParameters) reshape(ctx, id, owner, powerShapingParameters);
    if (message.infractionParameters) changeInfractionParameters(ctx, id, message.infractionParameters);

    const newOwner = ownerOf(ctx, id);
    if (state.powerShaping.require(ctx, id).topN > 0 && newOwner !== authorityOf(ctx)) {
      throw errors.invalidTransformToOptIn(
        "a move to a new owner address that is not the gov module can only be done if `Top N` is set to 0",
      );
    }
    // Any update, even one that leaves the spawn time alone, puts the consumer last among those that share it.
    scheduleLaunch(ctx, id, spawnTime);
    if (message.allowlistedRewardDenoms) setRewardDenoms(ctx, id, message.allowlistedRewardDenoms);
    ctx.emit("update_consumer", {
      module: "provider",
      consumer_id: id,
      consumer_chain_id: chainId,
      submitter_address: owner,
      consumer_name: metadata?.name,
      consumer_spawn_time: initializationParameters && formatGoTime(initializationParameters.spawnTime),
      consumer_topn: powerShapingParameters?.topN,
      consumer_owner: newOwner,
      consumer_phase: phaseName(phaseOf(ctx, id)),
    });
  },
};

/** Gives the chain id that holds from now on. */
function rename(ctx: ProviderContext, id: ConsumerId, chainId: string): ChainId {
  const current = chainIdOf(ctx, id);
  if (isBlank(chainId) || chainId === current) return current;
  checkFields(errors.invalidUpdateConsumer, { "invalid new chain id": () => checkChainId("NewChainId", chainId) });
  if (!isPrelaunch(phaseOf(ctx, id))) {
    throw errors.invalidPhase(`cannot update chain id of a non-prelaunched chain: ${phaseName(phaseOf(ctx, id))}`);
  }
  state.chainId.set(ctx, id, asChainId(chainId));
  return asChainId(chainId);
}

function handOver(ctx: ProviderContext, id: ConsumerId, newOwner: string): void {
  rethrow(
    () => ctx.addresses.account.parse(newOwner),
    () => errors.invalidNewOwnerAddress(`invalid new owner address ${newOwner}`),
  );
  state.owner.set(ctx, id, newOwner);
}

function replan(
  ctx: ProviderContext,
  id: ConsumerId,
  planned: Time,
  parameters: ConsumerInitializationParameters,
): void {
  if (!isPrelaunch(phaseOf(ctx, id))) {
    throw errors.invalidUpdateConsumer(
      "cannot update the initialization parameters of an an already launched chain; " +
        "do not provide any initialization parameters when updating a launched chain",
    );
  }
  const isQueued = phaseOf(ctx, id) === ConsumerPhase.INITIALIZED;
  if (isQueued && parameters.spawnTime === ZERO_TIME) cancelLaunch(ctx, id, planned);
  setInitialization(ctx, id, parameters);
}

/** Top N obliges validators, so only governance may set it. */
function reshape(ctx: ProviderContext, id: ConsumerId, owner: string, parameters: PowerShapingParameters): void {
  const { topN } = parameters;
  if (topN > 0 && owner !== authorityOf(ctx)) {
    throw errors.invalidTransformToTopN(
      "an update to a Top N chain can only be done if chain is owner is the gov module",
    );
  }
  const previousTopN = state.powerShaping.require(ctx, id).topN;
  setPowerShaping(ctx, id, parameters);
  if (topN === previousTopN) return;
  const active = topN > 0 ? activeValidators(ctx) : [];
  const powers = active.map(({ operator }) => ({ power: ctx.validators.lastPower(operator) }));
  const threshold = rethrow(
    () => topNThreshold(powers, topN),
    (reason) =>
      errors.cannotUpdateMinimumPower(
        `could not update minimum power in top N, oldTopN: ${previousTopN}, newTopN: ${topN}, error: ${reason}`,
      ),
  );
  if (threshold === undefined) state.topNThreshold.delete(ctx, id);
  else state.topNThreshold.set(ctx, id, threshold);
}
