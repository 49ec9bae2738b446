import { type MsgVote, type MsgVoteWeighted, VoteOption, VoteOptionEnum, WeightedVoteOption } from "#proto/cosmos/gov";
import type { AccountAddress } from "../../../crypto/address.ts";
import { Dec } from "../../../encoding/dec.ts";
import { enumName } from "../../../encoding/protobuf/descriptor.ts";
import { formatProtoText } from "../../../encoding/protobuf/text.ts";
import { rethrow } from "../../../errors/chain-error.ts";
import { sdkErrors } from "../../../errors/sdk-errors.ts";
import { readAddress } from "../../framework/addresses.ts";
import type { GovContext } from "../context.ts";
import { errors } from "../errors.ts";
import { isUnderVote, requireShort } from "../proposals.ts";
import { state } from "../state.ts";

const isChoice = (option: VoteOption): boolean => option >= VoteOption.YES && option <= VoteOption.NO_WITH_VETO;

function weightOf(part: WeightedVoteOption): Dec {
  const invalid = () => errors.invalidVote(formatProtoText(WeightedVoteOption, part));
  const weight = rethrow(() => Dec.fromString(part.weight), invalid);
  if (!weight.isPositive() || weight.gt(Dec.ONE) || !isChoice(part.option)) throw invalid();
  return weight;
}

/** Each option at most once, with weights that add up to one. */
export function validateOptions(options: readonly WeightedVoteOption[]): void {
  if (options.length === 0) throw sdkErrors.invalidRequest("null");
  let total = Dec.ZERO;
  const seen = new Set<VoteOption>();
  for (const part of options) {
    total = total.add(weightOf(part));
    if (seen.has(part.option)) throw errors.invalidVote("duplicated vote option");
    seen.add(part.option);
  }
  if (total.gt(Dec.ONE)) throw errors.invalidVote("total weight overflow 1.00");
  if (total.lt(Dec.ONE)) throw errors.invalidVote("total weight lower than 1.00");
}

/** A later vote replaces an earlier one. */
function record(ctx: GovContext, from: AccountAddress, { proposalId, options, metadata }: MsgVoteWeighted): void {
  if (!isUnderVote(ctx, proposalId)) throw errors.inactiveProposal(`${proposalId}`);
  requireShort(ctx, metadata);
  const voter = ctx.addresses.account.format(from);
  state.votes.set(ctx, [proposalId, from], { proposalId, voter, options, metadata });
  ctx.emit("proposal_vote", { voter, option: JSON.stringify(options, ["option", "weight"]), proposal_id: proposalId });
}

export function vote(ctx: GovContext, message: MsgVote): void {
  const voter = readAddress(ctx.addresses.account, "voter", message.voter);
  const { option } = message;
  if (!isChoice(option)) throw errors.invalidVote(enumName(VoteOptionEnum, option));
  record(ctx, voter, { ...message, options: [{ option, weight: Dec.ONE.toString() }] });
}

export function voteWeighted(ctx: GovContext, message: MsgVoteWeighted): void {
  const voter = readAddress(ctx.addresses.account, "voter", message.voter);
  validateOptions(message.options);
  record(ctx, voter, message);
}
