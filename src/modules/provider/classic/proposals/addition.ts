import { ConsumerAdditionProposal } from "#proto/ccv/legacy-proposals";
import { ConsumerPhase } from "#proto/ccv/provider";
import { isBlank } from "../../../../encoding/blank.ts";
import { ZERO_TIME } from "../../../../encoding/time.ts";
import { checkRewardChannel } from "../../../ccv/consumer-params.ts";
import { checkFields, checkFraction } from "../../../ccv/field-checks.ts";
import { authorityOf } from "../../../framework/authority.ts";
import { isZeroHeight } from "../../../ibc/height.ts";
import { launch } from "../../launch.ts";
import { createConsumer } from "../../messages/create-consumer.ts";
import { phaseOf } from "../../phases.ts";
import { readRoster } from "../../roster.ts";
import type { ClassicContext } from "../context.ts";
import { errors } from "../errors.ts";
import { state } from "../state.ts";
import type { ProposalKind } from "./kind.ts";

const invalid = errors.invalidAddition;

function check(proposal: ConsumerAdditionProposal): void {
  if (isBlank(proposal.chainId)) throw invalid("consumer chain id must not be blank");
  if (isZeroHeight(proposal.initialHeight)) throw invalid("initial height cannot be zero");
  if (proposal.genesisHash.length === 0) throw invalid("genesis hash cannot be empty");
  if (proposal.binaryHash.length === 0) throw invalid("binary hash cannot be empty");
  if (proposal.spawnTime === ZERO_TIME) throw invalid("spawn time cannot be zero");
  checkFields(invalid, {
    "consumer redistribution fraction is invalid": () => checkFraction(proposal.consumerRedistributionFraction),
    "distribution transmission channel is invalid": () => checkRewardChannel(proposal.distributionTransmissionChannel),
  });
  if (proposal.blocksPerDistributionTransmission < 1n) {
    throw invalid("blocks per distribution transmission cannot be < 1");
  }
  if (proposal.historicalEntries < 1n) throw invalid("historical entries cannot be < 1");
  if (proposal.ccvTimeoutPeriod <= 0n) throw invalid("ccv timeout period cannot be zero");
  if (proposal.transferTimeoutPeriod <= 0n) throw invalid("transfer timeout period cannot be zero");
  if (proposal.unbondingPeriod <= 0n) throw invalid("unbonding period cannot be zero");
}

/** It registers a consumer that governance owns, so that validators can assign their keys before the spawn time. */
export const addition: ProposalKind<ConsumerAdditionProposal> = {
  type: ConsumerAdditionProposal,
  check,
  run(ctx, proposal) {
    const { title, description: _, chainId, ...initialization } = proposal;
    const { consumerId: id } = createConsumer.run(ctx, {
      submitter: authorityOf(ctx),
      chainId,
      metadata: { name: chainId, description: title, metadata: "{}" },
      initializationParameters: { ...initialization, connectionId: "" },
    });
    ctx.hypothetically(() => launch(ctx, id, readRoster(ctx)));
    state.additions.set(ctx, id, proposal);
  },
};

/** A proposal is spent once its launch has been tried. */
export function dropSpentAdditions(ctx: ClassicContext): void {
  for (const id of state.additions.keys(ctx)) {
    if (phaseOf(ctx, id) !== ConsumerPhase.INITIALIZED) state.additions.delete(ctx, id);
  }
}
