import { Order, OrderEnum } from "#proto/ibc/channel";
import { isBlank } from "../../encoding/blank.ts";
import { enumName } from "../../encoding/protobuf/descriptor.ts";
import { channelErrors, ibcErrors, portErrors } from "../ibc/errors.ts";
import { numberOf } from "../ibc/identifiers.ts";
import type { ChannelProposal, PortOwner } from "../ibc/port.ts";
import type { TransferContext } from "./context.ts";
import { VERSION } from "./custody.ts";
import { errors } from "./errors.ts";
import { acknowledged, receive, timedOut } from "./relay.ts";
import { state } from "./state.ts";

/** With more channels than this, two escrow addresses could be made to collide. */
const MAX_CHANNEL_NUMBER = 2n ** 32n - 1n;

function checkProposal(ctx: TransferContext, { portId, channelId, ordering }: ChannelProposal): void {
  const number = numberOf("channel", channelId);
  if (number > MAX_CHANNEL_NUMBER) {
    throw errors.maxChannels(
      `channel sequence ${number} is greater than max allowed transfer channels ${MAX_CHANNEL_NUMBER}`,
    );
  }
  if (ordering !== Order.UNORDERED) {
    throw channelErrors.invalidOrdering(`expected ORDER_UNORDERED channel, got ${enumName(OrderEnum, ordering)} `);
  }
  const port = state.port.require(ctx);
  if (portId !== port) throw portErrors.invalidPort(`invalid port: ${portId}, expected ${port}`);
}

export const transferPort: PortOwner<TransferContext> = {
  openInit(ctx, proposal) {
    checkProposal(ctx, proposal);
    if (isBlank(proposal.version) || proposal.version === VERSION) return VERSION;
    throw errors.invalidVersion(`expected one of [${VERSION}], got ${proposal.version}`);
  },
  openTry(ctx, proposal) {
    checkProposal(ctx, proposal);
    return VERSION;
  },
  openAck(_ctx, _end, version) {
    if (version === VERSION) return;
    throw errors.invalidVersion(`invalid counterparty version: expected one of [${VERSION}], got ${version}`);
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
