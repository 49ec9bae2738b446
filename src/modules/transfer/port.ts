import { Order } from "#proto/ibc/channel";
import { isBlank } from "../../encoding/blank.ts";
import { ibcErrors } from "../ibc/errors.ts";
import { numberOf } from "../ibc/identifiers.ts";
import { type ChannelProposal, checkOrdering, checkOwnPort, type PortOwner } from "../ibc/port.ts";
import type { TransferContext } from "./context.ts";
import { errors } from "./errors.ts";
import { TRANSFER_VERSION } from "./identifiers.ts";
import { receive } from "./receive.ts";
import { acknowledged, timedOut } from "./settle.ts";
import { state } from "./state.ts";

/** With more channels than this, two escrow addresses could be made to collide. */
const MAX_CHANNEL_NUMBER = 2n ** 32n - 1n;

function checkProposal(ctx: TransferContext, proposal: ChannelProposal): void {
  const number = numberOf("channel", proposal.channelId);
  if (number > MAX_CHANNEL_NUMBER) {
    throw errors.maxChannels(
      `channel sequence ${number} is greater than max allowed transfer channels ${MAX_CHANNEL_NUMBER}`,
    );
  }
  checkOrdering(proposal, Order.UNORDERED);
  checkOwnPort(proposal, state.port.require(ctx));
}

export const transferPort: PortOwner<TransferContext> = {
  openInit(ctx, proposal) {
    checkProposal(ctx, proposal);
    if (isBlank(proposal.version) || proposal.version === TRANSFER_VERSION) return TRANSFER_VERSION;
    throw errors.invalidVersion(`expected one of [${TRANSFER_VERSION}], got ${proposal.version}`);
  },
  openTry(ctx, proposal) {
    checkProposal(ctx, proposal);
    return TRANSFER_VERSION;
  },
  openAck(_ctx, _end, version) {
    if (version === TRANSFER_VERSION) return;
    throw errors.invalidVersion(`invalid counterparty version: expected one of [${TRANSFER_VERSION}], got ${version}`);
  },
  openConfirm() {},
  closeInit() {
    throw ibcErrors.invalidRequest("user cannot close channel");
  },
  closeConfirm() {},
  receive,
  acknowledged,
  timedOut,
};
