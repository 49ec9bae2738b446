import type { MsgCancelProposal, MsgCancelProposalResponse } from "#proto/cosmos/gov";
import { readAddress } from "../../framework/addresses.ts";
import type { GovContext } from "../context.ts";
import { chargeDeposits } from "../deposits.ts";
import { errors } from "../errors.ts";
import { deleteProposal, isOpen, requireProposal } from "../proposals.ts";
import { state } from "../state.ts";

export function cancelProposal(
  ctx: GovContext,
  { proposalId: id, proposer }: MsgCancelProposal,
): MsgCancelProposalResponse {
  readAddress(ctx.addresses.account, "proposer", proposer);
  const proposal = requireProposal(ctx, id);
  const { time, height } = ctx.block;
  if (proposal.proposer === "") {
    throw errors.invalidProposal(`proposal ${id} doesn't have proposer ${proposer}, so cannot be canceled`);
  }
  if (proposal.proposer !== proposer) throw errors.invalidProposer(`invalid proposer ${proposer}`);
  if (!isOpen(proposal)) throw errors.invalidProposal("proposal should be in the deposit or voting period");
  if ((proposal.votingEndTime ?? time) < time) {
    throw errors.votingEnded(`voting period is already ended for this proposal ${id}`);
  }
  chargeDeposits(ctx, id);
  if (proposal.votingStartTime !== undefined) state.votes.clear(ctx, { prefix: [id] });
  deleteProposal(ctx, id);
  ctx.emit("cancel_proposal", { sender: proposer, proposal_id: id });
  return { proposalId: id, canceledTime: time, canceledHeight: height };
}
