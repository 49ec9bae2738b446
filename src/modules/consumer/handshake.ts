import { HandshakeMetadata } from "#proto/ccv/shared";
import { Order, State } from "#proto/ibc/channel";
import { isBlank } from "../../encoding/blank.ts";
import { toUtf8 } from "../../encoding/bytes.ts";
import { rethrow } from "../../errors/chain-error.ts";
import { checkCounterpartyPort, checkOrdered, soleConnection } from "../ccv/channel-terms.ts";
import { ccvErrors } from "../ccv/errors.ts";
import { CCV_VERSION, CONSUMER_PORT, PROVIDER_PORT } from "../ccv/identifiers.ts";
import { clientErrors, connectionErrors } from "../ibc/errors.ts";
import { type ChannelEnd, type ChannelProposal, checkOwnPort } from "../ibc/port.ts";
import { TRANSFER, TRANSFER_VERSION } from "../transfer/identifiers.ts";
import type { ConsumerContext } from "./context.ts";
import { CONSUMER_MODULE, paramsOf, state } from "./state.ts";

const TO_PROVIDER = { portId: CONSUMER_PORT, peer: PROVIDER_PORT, ordering: Order.ORDERED, version: CCV_VERSION };
const FOR_REWARDS = { portId: TRANSFER, peer: TRANSFER, ordering: Order.UNORDERED, version: TRANSFER_VERSION };

function propose(ctx: ConsumerContext, terms: typeof TO_PROVIDER | typeof FOR_REWARDS, hops: readonly string[]) {
  const { portId, peer, ordering, version } = terms;
  const counterparty = { portId: peer, channelId: "" };
  const channel = { state: State.INIT, ordering, counterparty, connectionHops: hops, version };
  return ctx.ibc.proposeChannel({ portId, channel, signer: "" }).channelId;
}

/** For a chain that already has a connection to the provider. */
export const proposeProviderChannel = (ctx: ConsumerContext, connectionId: string): string =>
  propose(ctx, TO_PROVIDER, [connectionId]);

/** `undefined` until the provider's first packet. */
export function providerEnd(ctx: ConsumerContext): ChannelEnd | undefined {
  const channelId = state.providerChannel.get(ctx);
  return channelId === undefined ? undefined : { portId: CONSUMER_PORT, channelId };
}

/** Anyone may propose the channel, but only over the client that the chain was born with. Gives the version. */
export function checkProposal(ctx: ConsumerContext, proposal: ChannelProposal): string {
  const existing = state.providerChannel.get(ctx);
  if (existing !== undefined) throw ccvErrors.duplicateChannel(`provider channel: ${existing} already set`);
  checkOrdered(proposal);
  checkOwnPort(proposal, CONSUMER_PORT);
  if (!isBlank(proposal.version) && proposal.version !== CCV_VERSION) {
    throw ccvErrors.invalidVersion(`got ${proposal.version}, expected ${CCV_VERSION}`);
  }
  checkCounterpartyPort(proposal, PROVIDER_PORT);

  const connectionId = soleConnection(proposal);
  const clientId = ctx.ibc.connection(connectionId)?.clientId;
  if (clientId === undefined)
    throw connectionErrors.notFound(`connection not found for connection ID: ${connectionId}`);
  const expected = state.providerClient.get(ctx);
  if (expected === undefined) throw clientErrors.invalidClient("could not find provider client id");
  if (clientId !== expected) {
    throw clientErrors.invalidClient(
      `invalid client: ${clientId}, channel must be built on top of client: ${expected}`,
    );
  }
  return CCV_VERSION;
}

/** The provider's answer says where to send rewards. Unless a channel for them is named and exists, one is proposed. */
export function takeAnswer(ctx: ConsumerContext, end: ChannelEnd, answer: string): void {
  const existing = state.providerChannel.get(ctx);
  if (existing !== undefined) throw ccvErrors.duplicateChannel(`provider channel: ${existing} already established`);
  const { version, providerFeePoolAddr } = rethrow(
    () => HandshakeMetadata.decode(toUtf8(answer)),
    (reason) =>
      ccvErrors.invalidHandshakeMetadata(`error unmarshalling ibc-ack metadata: \n${reason}; \nmetadata: ${answer}`),
  );
  if (version !== CCV_VERSION) {
    throw ccvErrors.invalidVersion(`invalid counterparty version: ${version}, expected ${CCV_VERSION}`);
  }
  const params = { ...paramsOf(ctx), providerFeePoolAddrStr: providerFeePoolAddr };
  state.params.set(ctx, params);
  if (ctx.ibc.channel({ portId: TRANSFER, channelId: params.distributionTransmissionChannel })) return;

  const distributionTransmissionChannel = propose(ctx, FOR_REWARDS, ctx.ibc.channel(end)?.connectionHops ?? []);
  state.params.set(ctx, { ...params, distributionTransmissionChannel });
  // The reference names the provider channel here, not the new one.
  ctx.emit("fee_transfer_channel_opened", { module: CONSUMER_MODULE, channel_id: end.channelId, port_id: TRANSFER });
}
