import { MsgExecLegacyContent, type MsgSubmitProposal, type Params, Proposal, ProposalStatus } from "#proto/cosmos/gov";
import { byteLength } from "../../../encoding/bytes.ts";
import { coversCoins, formatCoins } from "../../../encoding/coins.ts";
import { Dec } from "../../../encoding/dec.ts";
import { type Any, pack } from "../../../encoding/protobuf/any.ts";
import { requireType } from "../../../encoding/protobuf/registry.ts";
import { rethrow } from "../../../errors/chain-error.ts";
import { sdkErrors } from "../../../errors/sdk-errors.ts";
import { GAS } from "../../../store/collections/gas.ts";
import { readAddress } from "../../framework/addresses.ts";
import { invalidSigner } from "../../framework/authority.ts";
import { requireValidCoins } from "../../framework/coins.ts";
import { type GovContext, governanceAccount } from "../context.ts";
import { addDeposit, partOf, requireDepositDenoms } from "../deposits.ts";
import { errors } from "../errors.ts";
import { requireMatchingMetadata } from "../metadata.ts";
import { termsOf } from "../params.ts";
import { addProposal, EMPTY_TALLY, metadataLimit, requireShort } from "../proposals.ts";
import { state } from "../state.ts";

/** How many times as long as metadata a summary may be. */
const SUMMARY_FACTOR = 40;
/** The proposer pays now for the writes that blocks will make of the proposal later. */
const LATER_WRITES = 3;

function checkInitialDeposit(params: Params, { initialDeposit, expedited }: MsgSubmitProposal): void {
  requireValidCoins(initialDeposit);
  const ratio = Dec.fromString(params.minInitialDepositRatio);
  const needed = partOf(termsOf(params, expedited).minDeposit, ratio, "round");
  // In the SDK, no coins at all fall short even of a part that rounds to zero.
  if (!ratio.isZero() && (initialDeposit.length === 0 || !coversCoins(initialDeposit, needed))) {
    throw errors.depositTooSmall(`was (${formatCoins(initialDeposit)}), need (${formatCoins(needed)})`);
  }
  requireDepositDenoms(params, initialDeposit);
}

function checkLengths(ctx: GovContext, { metadata, summary, title }: MsgSubmitProposal): void {
  requireShort(ctx, metadata);
  const length = byteLength(summary);
  if (length > SUMMARY_FACTOR * metadataLimit(ctx)) throw errors.summaryTooLong(`got summary with length ${length}`);
  requireShort(ctx, title);
}

/** All that can be known before the vote. Whether the message succeeds depends on the state at its end. */
function checkCarried(ctx: GovContext, message: Any): void {
  rethrow(() => ctx.router.check(message), errors.invalidMessage);
  const [signer, ...others] = ctx.router.signers(message);
  if (signer === undefined || others.length > 0) throw invalidSigner();
  if (signer !== governanceAccount(ctx)) throw invalidSigner(ctx.addresses.account.format(signer));
  if (!ctx.router.handles(message.typeUrl)) throw errors.unroutableMessage(message.typeUrl);
  if (message.typeUrl !== MsgExecLegacyContent.typeUrl) return;
  rethrow(() => ctx.hypothetically(() => ctx.router.run(message)), errors.invalidContent);
}

/** A proposal keeps its messages as this chain encodes them, whichever client wrote them. */
function repack({ typeUrl, value }: Any): Any {
  const type = requireType(typeUrl);
  return pack(type, type.decode(value));
}

export function submitProposal(ctx: GovContext, request: MsgSubmitProposal) {
  const { messages, metadata, title, summary, expedited } = request;
  if (title === "") throw sdkErrors.invalidRequest("proposal title cannot be empty");
  if (summary === "") throw sdkErrors.invalidRequest("proposal summary cannot be empty");
  const proposer = readAddress(ctx.addresses.account, "proposer", request.proposer);
  if (messages.length === 0 && metadata === "")
    throw errors.noMessages("either metadata or Msgs length must be non-nil");
  requireMatchingMetadata(request);
  checkInitialDeposit(state.params.require(ctx), request);
  checkLengths(ctx, request);
  for (const message of messages) checkCarried(ctx, message);

  const id = state.nextProposalId.next(ctx);
  const proposal = Proposal.create({
    id,
    messages: messages.map(repack),
    metadata,
    title,
    summary,
    expedited,
    proposer: ctx.addresses.account.format(proposer),
    status: ProposalStatus.DEPOSIT_PERIOD,
    finalTallyResult: EMPTY_TALLY,
    submitTime: ctx.block.time,
    depositEndTime: ctx.block.time + (state.params.require(ctx).maxDepositPeriod ?? 0n),
  });
  addProposal(ctx, proposal);
  ctx.emit("submit_proposal", {
    proposal_id: id,
    proposal_proposer: proposal.proposer,
    proposal_messages: messages.map(({ typeUrl }) => `,${typeUrl}`).join(""),
  });
  ctx.gas.consume(LATER_WRITES * GAS.writeByte * Proposal.encode(proposal).length, "submit proposal");
  if (addDeposit(ctx, id, proposer, request.initialDeposit)) ctx.emit("submit_proposal", { voting_period_start: id });
  return { proposalId: id };
}
