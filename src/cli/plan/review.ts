import { MsgSubmitProposal } from "#proto/cosmos/gov";
import { QueryError } from "../../client/query.ts";
import { pack } from "../../encoding/protobuf/any.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import type { Plan, Transaction } from "../../plan/changes.ts";
import { type Review, reviewMessages } from "../../survey/advice/review.ts";
import type { WrittenFields } from "../../survey/advice/written.ts";
import { ProviderView } from "../../survey/view.ts";
import type { Connection } from "../chain/connection.ts";

const viewOf = ({ node, addresses }: Connection) => new ProviderView(node, addresses);

/** All of a plan's steps in their order. No node can try them as one, since a vote comes between. */
export function reviewPlan(chain: Connection, plan: Plan, proposer: string, written?: WrittenFields): Promise<Review> {
  const sent = plan.transactions.flatMap(({ messages }) => messages);
  const proposal = pack(MsgSubmitProposal, MsgSubmitProposal.create({ messages: [...plan.proposal], proposer }));
  const messages = plan.proposal.length > 0 ? [...sent, proposal] : sent;
  return reviewMessages(viewOf(chain), messages, { written, trial: Promise.resolve({}) });
}

/** Throws a simulation's refusal again, by its cause where the advice knows it. */
export async function refusedBy(chain: Connection, { messages }: Transaction, error: unknown): Promise<never> {
  const review = error instanceof QueryError ? await reviewMessages(viewOf(chain), messages) : undefined;
  const refusal = review?.findings.find(({ level }) => level === "error");
  throw refusal ? new ExplainedError(refusal.text, refusal.hints) : error;
}
