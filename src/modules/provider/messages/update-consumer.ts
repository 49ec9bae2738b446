import type { ConsumerInitializationParameters, ConsumerPhase, PowerShapingParameters } from "#proto/ccv/provider";
import { isBlank } from "../../../encoding/blank.ts";
import { formatGoTime } from "../../../encoding/time.ts";
import { rethrow } from "../../../errors/chain-error.ts";
import { checkFields } from "../../ccv/field-checks.ts";
import { asChainId, asConsumerId, type ConsumerId, parseConsumerId } from "../../ccv/identifiers.ts";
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
import { rescheduleLaunch } from "../lifecycle.ts";
import { isPrelaunch, phaseName, phaseOf, requireActive } from "../phases.ts";
import { topNThreshold } from "../power-shaping.ts";
import { chainIdOf, requireOwner, setInitialization, setPowerShaping } from "../registry.ts";
import { readRoster } from "../roster.ts";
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
    const phase = requireActive(ctx, id, "update");
    requireOwner(ctx, id, owner);

    if (!isBlank(message.newChainId)) rename(ctx, id, phase, message.newChainId);
    if (!isBlank(message.newOwnerAddress)) handOver(ctx, id, message.newOwnerAddress);
    if (metadata) state.metadata.set(ctx, id, metadata);
    replan(ctx, id, phase, initializationParameters);
    if (powerShapingParameters) reshape(ctx, id, owner, powerShapingParameters);
    if (message.infractionParameters) changeInfractionParameters(ctx, id, message.infractionParameters);
    if (message.allowlistedRewardDenoms) state.consumerRewardDenoms.set(ctx, id, message.allowlistedRewardDenoms);

    const newOwner = state.owner.require(ctx, id);
    if (state.powerShaping.require(ctx, id).topN > 0 && newOwner !== authorityOf(ctx)) {
      throw errors.invalidTransformToOptIn(
        "a move to a new owner address that is not the gov module can only be done if `Top N` is set to 0",
      );
    }
    ctx.emit("update_consumer", {
      module: "provider",
      consumer_id: id,
      consumer_chain_id: chainIdOf(ctx, id),
      submitter_address: owner,
      consumer_name: metadata?.name,
      consumer_spawn_time: initializationParameters && formatGoTime(initializationParameters.spawnTime),
      consumer_topn: powerShapingParameters?.topN,
      consumer_owner: newOwner,
      consumer_phase: phaseName(phaseOf(ctx, id)),
    });
  },
};

function rename(ctx: ProviderContext, id: ConsumerId, phase: ConsumerPhase, chainId: string): void {
  if (chainId === chainIdOf(ctx, id)) return;
  checkFields(errors.invalidUpdateConsumer, { "invalid new chain id": () => checkChainId("NewChainId", chainId) });
  if (!isPrelaunch(phase)) {
    throw errors.invalidPhase(`cannot update chain id of a non-prelaunched chain: ${phaseName(phase)}`);
  }
  state.chainId.set(ctx, id, asChainId(chainId));
}

function handOver(ctx: ProviderContext, id: ConsumerId, newOwner: string): void {
  rethrow(
    () => ctx.addresses.account.parse(newOwner),
    () => errors.invalidNewOwnerAddress(`invalid new owner address ${newOwner}`),
  );
  state.owner.set(ctx, id, newOwner);
}

/** Any update, even one that leaves the spawn time alone, puts the consumer last among those that share it. */
function replan(
  ctx: ProviderContext,
  id: ConsumerId,
  phase: ConsumerPhase,
  parameters: ConsumerInitializationParameters | undefined,
): void {
  const previous = state.initialization.require(ctx, id);
  if (isPrelaunch(phase)) {
    if (parameters) setInitialization(ctx, id, parameters);
    rescheduleLaunch(ctx, id, previous.spawnTime, (parameters ?? previous).spawnTime);
  } else if (parameters) {
    throw errors.invalidUpdateConsumer(
      "cannot update the initialization parameters of an an already launched chain; " +
        "do not provide any initialization parameters when updating a launched chain",
    );
  }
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
  const threshold = rethrow(
    () => topNThreshold(readRoster(ctx).active, topN),
    (reason) =>
      errors.cannotUpdateMinimumPower(
        `could not update minimum power in top N, oldTopN: ${previousTopN}, newTopN: ${topN}, error: ${reason}`,
      ),
  );
  if (threshold === undefined) state.topNThreshold.delete(ctx, id);
  else state.topNThreshold.set(ctx, id, threshold);
}
