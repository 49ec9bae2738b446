import { ConsumerRemovalProposal } from "#proto/ccv/legacy-proposals";
import { isBlank } from "../../../../encoding/blank.ts";
import { ZERO_TIME } from "../../../../encoding/time.ts";
import { ccvErrors } from "../../../ccv/errors.ts";
import type { ConsumerId } from "../../../ccv/identifiers.ts";
import { skipOnFailure } from "../../../framework/skip.ts";
import type { ClassicContext } from "../context.ts";
import { errors } from "../errors.ts";
import { removeAtOnce } from "../lifecycle.ts";
import { runningAs } from "../names.ts";
import { state } from "../state.ts";
import type { ProposalKind } from "./kind.ts";

function requireRunning(ctx: ClassicContext, chainId: string): ConsumerId {
  const [id] = runningAs(ctx, chainId);
  if (id === undefined) throw ccvErrors.consumerChainNotFound(`cannot stop non-existent consumer chain: ${chainId}`);
  return id;
}

export const queueRemoval = (ctx: ClassicContext, proposal: ConsumerRemovalProposal): void =>
  state.removals.set(ctx, [proposal.stopTime, proposal.chainId], proposal);

export const removal: ProposalKind<ConsumerRemovalProposal> = {
  type: ConsumerRemovalProposal,
  check({ chainId, stopTime }) {
    if (isBlank(chainId)) throw errors.invalidRemoval("consumer chain id must not be blank");
    if (stopTime === ZERO_TIME) throw errors.invalidRemoval("stop time cannot be zero");
  },
  run(ctx, proposal) {
    requireRunning(ctx, proposal.chainId);
    queueRemoval(ctx, proposal);
  },
};

export function removeDueConsumers(ctx: ClassicContext): void {
  for (const key of state.removals.keys(ctx, { through: [ctx.block.time] })) {
    const [, chainId] = key;
    state.removals.delete(ctx, key);
    skipOnFailure(ctx, `the removal of ${chainId}`, () => removeAtOnce(ctx, requireRunning(ctx, chainId)));
  }
}
