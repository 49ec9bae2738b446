import { ConsumerInitializationParameters, ConsumerPhase, PowerShapingParameters } from "#proto/ccv/provider";
import { formatGoTime, ZERO_TIME } from "../../../encoding/time.ts";
import { DEFAULT_CONSUMER_PARAMS } from "../../ccv/consumer-params.ts";
import { checkFields } from "../../ccv/field-checks.ts";
import { asChainId, asConsumerId } from "../../ccv/identifiers.ts";
import {
  checkChainId,
  checkInfractionParameters,
  checkInitialization,
  checkMetadata,
  checkPowerShaping,
  checkRewardDenoms,
} from "../consumer-checks.ts";
import { errors } from "../errors.ts";
import { amended, defaultInfractionParameters } from "../infractions.ts";
import { scheduleLaunch } from "../lifecycle.ts";
import { enterPhase, phaseName, phaseOf } from "../phases.ts";
import { setInitialization, setPowerShaping, setRewardDenoms } from "../registry.ts";
import { state } from "../state.ts";
import type { MessageHandler } from "./handler.ts";

/** Its revision number is 1, so it suits only a chain id that ends in `-1`. */
export const defaultInitialization = (): ConsumerInitializationParameters =>
  ConsumerInitializationParameters.create({
    initialHeight: { revisionNumber: 1n, revisionHeight: 1n },
    spawnTime: ZERO_TIME,
    unbondingPeriod: DEFAULT_CONSUMER_PARAMS.unbondingPeriod,
    ccvTimeoutPeriod: DEFAULT_CONSUMER_PARAMS.ccvTimeoutPeriod,
    transferTimeoutPeriod: DEFAULT_CONSUMER_PARAMS.transferTimeoutPeriod,
    consumerRedistributionFraction: DEFAULT_CONSUMER_PARAMS.consumerRedistributionFraction,
    blocksPerDistributionTransmission: DEFAULT_CONSUMER_PARAMS.blocksPerDistributionTransmission,
    historicalEntries: DEFAULT_CONSUMER_PARAMS.historicalEntries,
  });

export const createConsumer = {
  check(message, addresses) {
    checkFields(errors.invalidCreateConsumer, {
      ChainId: () => checkChainId("ChainId", message.chainId),
      Metadata: () => checkMetadata(message.metadata),
      InitializationParameters: () => checkInitialization(message.initializationParameters),
    });
    if (message.powerShapingParameters?.topN) {
      throw new Error(
        "cannot create a Top N chain through `MsgCreateConsumer`; " +
          "first create the chain and then use `MsgUpdateConsumer` to make the chain Top N",
      );
    }
    checkFields(errors.invalidCreateConsumer, {
      PowerShapingParameters: () => checkPowerShaping(message.powerShapingParameters, addresses),
      InfractionParameters: () => checkInfractionParameters(message.infractionParameters),
      AllowlistedRewardDenoms: () => checkRewardDenoms(message.allowlistedRewardDenoms),
    });
  },

  run(ctx, message) {
    const { submitter, chainId, metadata, allowlistedRewardDenoms } = message;
    const initialization = message.initializationParameters ?? defaultInitialization();
    const { spawnTime } = initialization;

    const id = asConsumerId(String(state.nextConsumerId.next(ctx)));
    state.owner.set(ctx, id, submitter);
    state.chainId.set(ctx, id, asChainId(chainId));
    enterPhase(ctx, id, ConsumerPhase.REGISTERED);
    state.metadata.set(ctx, id, metadata);
    setInitialization(ctx, id, initialization);
    setPowerShaping(ctx, id, message.powerShapingParameters ?? PowerShapingParameters.create());
    state.infractionParameters.set(ctx, id, amended(defaultInfractionParameters(ctx), message.infractionParameters));
    scheduleLaunch(ctx, id, ZERO_TIME);
    if (allowlistedRewardDenoms) setRewardDenoms(ctx, id, allowlistedRewardDenoms);

    ctx.emit("create_consumer", {
      module: "provider",
      consumer_id: id,
      consumer_chain_id: chainId,
      consumer_name: metadata.name,
      submitter_address: submitter,
      consumer_owner: submitter,
      consumer_spawn_time: spawnTime === ZERO_TIME ? undefined : formatGoTime(spawnTime),
      consumer_phase: phaseName(phaseOf(ctx, id)),
    });
    return { consumerId: id };
  },
} satisfies MessageHandler<"createConsumer">;
