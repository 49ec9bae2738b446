// The v1beta1 queries, each as the v1 query that it stands for.
import * as v1 from "#proto/cosmos/gov";
import { Proposal, Query, QueryParamsResponse, type TallyResult, Vote } from "#proto/cosmos/gov-legacy";
import { Dec } from "../../encoding/dec.ts";
import { unpack } from "../../encoding/protobuf/any.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { routes } from "../framework/routes.ts";
import { invalidArgument } from "../framework/status.ts";
import type { GovContext } from "./context.ts";
import { EMPTY_TALLY } from "./proposals.ts";
import { answers } from "./queries.ts";

const olderTally = ({ yesCount, abstainCount, noCount, noWithVetoCount } = EMPTY_TALLY): TallyResult => ({
  yes: BigInt(yesCount),
  abstain: BigInt(abstainCount),
  no: BigInt(noCount),
  noWithVeto: BigInt(noWithVetoCount),
});

/** The older form has room for one message only, so a single proposal with more, or with none, fails a whole list. */
function olderProposal(proposal: v1.Proposal): Proposal {
  const { id, messages, status, totalDeposit, submitTime, depositEndTime, votingStartTime, votingEndTime } = proposal;
  const [message, ...others] = messages;
  if (!message || others.length > 0) {
    throw sdkErrors.invalidType(
      "can't convert a gov/v1 Proposal to gov/v1beta1 Proposal when amount of proposal messages not exactly one",
    );
  }
  const times = { submitTime, depositEndTime, votingStartTime, votingEndTime };
  const content = unpack(v1.MsgExecLegacyContent, message)?.content ?? message;
  const finalTallyResult = olderTally(proposal.finalTallyResult);
  return Proposal.create({ proposalId: id, content, status, finalTallyResult, totalDeposit, ...times });
}

function olderVote({ proposalId, voter, options }: v1.Vote): Vote {
  const weighted = options.map(({ option, weight }) => ({ option, weight: Dec.fromString(weight) }));
  return Vote.create({ proposalId, voter, options: weighted });
}

export const legacyQueries = routes<GovContext, typeof Query>(Query, {
  proposal: (ctx, request) => ({ proposal: olderProposal(answers.proposal(ctx, request).proposal) }),
  vote: (ctx, request) => ({ vote: olderVote(answers.vote(ctx, request).vote) }),
  deposit: answers.deposit,
  deposits: answers.deposits,
  tallyResult: (ctx, request) => ({ tally: olderTally(answers.tallyResult(ctx, request).tally) }),

  proposals(ctx, request) {
    const { proposals, pagination } = answers.proposals(ctx, request);
    return { proposals: proposals.map(olderProposal), pagination };
  },

  votes(ctx, request) {
    const { votes, pagination } = answers.votes(ctx, request);
    return { votes: votes.map(olderVote), pagination };
  },

  params(ctx, request) {
    const [{ params }, { paramsType }] = [answers.params(ctx, request), request];
    const { minDeposit, maxDepositPeriod = 0n, votingPeriod = 0n } = params;
    if (paramsType === "") throw invalidArgument(" is not a valid parameter type");
    if (paramsType === "deposit")
      return QueryParamsResponse.create({ depositParams: { minDeposit, maxDepositPeriod } });
    if (paramsType === "voting") return QueryParamsResponse.create({ votingParams: { votingPeriod } });
    const tallyParams = {
      quorum: Dec.fromString(params.quorum),
      threshold: Dec.fromString(params.threshold),
      vetoThreshold: Dec.fromString(params.vetoThreshold),
    };
    return QueryParamsResponse.create({ tallyParams });
  },
});
