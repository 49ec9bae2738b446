import { type Proposal, ProposalStatus } from "#proto/cosmos/gov";
import type { Upcoming } from "#proto/icsd/upcoming";
import type { Any } from "../../encoding/protobuf/any.ts";
import { formatAnyText } from "../../encoding/protobuf/text.ts";
import { Panic } from "../../errors/chain-error.ts";
import { messageOf } from "../../errors/explained-error.ts";
import type { GovContext } from "./context.ts";
import { releaseDeposits } from "./deposits.ts";
import { termsOf } from "./params.ts";
import { deleteProposal, moveProposal } from "./proposals.ts";
import { state } from "./state.ts";
import { tally } from "./tally.ts";

/** What becomes of a proposal at the end of its vote, and how the event tells it. */
interface Verdict {
  readonly changes: Partial<Proposal>;
  readonly result: string;
  readonly log: string;
}

const PASSED: Verdict = { changes: { status: ProposalStatus.PASSED }, result: "proposal_passed", log: "passed" };

const REJECTED: Verdict = {
  changes: { status: ProposalStatus.REJECTED, failedReason: "proposal did not get enough votes to pass" },
  result: "proposal_rejected",
  log: "rejected",
};

function failure(index: number, message: Any, error: unknown): Verdict {
  const failedReason =
    error instanceof Panic
      ? `handling x/gov proposal msg [${formatAnyText(message)}] PANICKED: ${error.message}`
      : messageOf(error);
  return {
    changes: { status: ProposalStatus.FAILED, failedReason },
    result: "proposal_failed",
    log: `passed, but msg ${index} (${message.typeUrl}) failed on execution: ${failedReason}`,
  };
}

/** Runs all of the messages, or none. */
function execute(ctx: GovContext, messages: readonly Any[]): Verdict {
  let done = 0;
  try {
    ctx.atomically(() => {
      for (const message of messages) {
        ctx.emitAll(ctx.router.run(message).events);
        done++;
      }
    });
    return PASSED;
  } catch (error) {
    const culprit = messages[done];
    if (!culprit) throw error;
    return failure(done, culprit, error);
  }
}

/** An expedited proposal that falls short gets the rest of a regular vote. It keeps its deposits, but not its votes. */
function secondChance(ctx: GovContext, { votingStartTime = ctx.block.time }: Proposal): Verdict {
  const { votingPeriod } = termsOf(state.params.require(ctx), false);
  return {
    changes: { expedited: false, votingEndTime: votingStartTime + votingPeriod },
    result: "expedited_proposal_rejected",
    log: "expedited proposal converted to regular",
  };
}

function closeVote(ctx: GovContext, proposal: Proposal): void {
  const { id, expedited } = proposal;
  const { passes, burnsDeposits, result: finalTallyResult } = tally(ctx, proposal);
  state.votes.clear(ctx, { prefix: [id] });
  if (passes || !expedited) releaseDeposits(ctx, id, burnsDeposits);
  const fallShort = () => (expedited ? secondChance(ctx, proposal) : REJECTED);
  const { changes, result, log } = passes ? execute(ctx, proposal.messages) : fallShort();
  moveProposal(ctx, proposal, { ...changes, finalTallyResult });
  ctx.emit("active_proposal", { proposal_id: id, proposal_result: result, proposal_log: log });
}

function dropUnfunded(ctx: GovContext, id: bigint): void {
  deleteProposal(ctx, id);
  releaseDeposits(ctx, id, state.params.require(ctx).burnProposalDepositPrevote);
  ctx.emit("inactive_proposal", { proposal_id: id, proposal_result: "proposal_dropped" });
}

/** Ends every period that is over. What this queues anew waits for the next block, even if it is due already. */
export function endPeriods(ctx: GovContext): void {
  const due = { through: [ctx.block.time] } as const;
  for (const [[, id]] of state.depositQueue.entries(ctx, due)) dropUnfunded(ctx, id);
  for (const [[, id]] of state.votingQueue.entries(ctx, due)) closeVote(ctx, state.proposals.require(ctx, id));
}

export function* upcoming(ctx: GovContext): Iterable<Upcoming> {
  const [[deposit], [vote]] = [state.depositQueue.entries(ctx), state.votingQueue.entries(ctx)];
  if (deposit) {
    const [[time, id]] = deposit;
    yield { time, kind: "deposit", description: `the deposit period of proposal ${id} ends` };
  }
  if (vote) {
    const [[time, id]] = vote;
    yield { time, kind: "vote", description: `the vote on proposal ${id} ends` };
  }
}
