import { HandshakeMetadata } from "#proto/ccv/shared";
import { fromUtf8 } from "../../encoding/bytes.ts";
import { checkCounterpartyPort, checkOrdered, soleConnection } from "../ccv/channel-terms.ts";
import { ccvErrors } from "../ccv/errors.ts";
import { CCV_VERSION, CONSUMER_PORT } from "../ccv/identifiers.ts";
import { type ChannelEnd, type ChannelProposal, checkOwnPort } from "../ibc/port.ts";
import type { ProviderContext } from "./context.ts";
import { errors } from "./errors.ts";
import { clientOfChannel, clientOfConnection, linkChannel } from "./link.ts";
import { rewardsPool } from "./rewards.ts";
import { state } from "./state.ts";

/** Answers a consumer's proposal. The version in the answer tells the consumer where to send rewards. */
export function acceptChannel(ctx: ProviderContext, proposal: ChannelProposal): string {
  checkTerms(ctx, proposal);
  const connectionId = soleConnection(proposal);
  // Anyone can make a client of any chain. Only the one made at launch starts from validators that the provider chose.
  const { clientId } = clientOfConnection(ctx, connectionId);
  const id = state.consumerByClient.get(ctx, clientId);
  if (id === undefined) {
    throw ccvErrors.consumerChainNotFound(`cannot find consumer id associated with client id: ${clientId}`);
  }
  state.clientId.reread(ctx, id);
  const existing = state.channelId.get(ctx, id);
  if (existing !== undefined) {
    throw ccvErrors.duplicateChannel(`CCV channel with ID: ${existing} already created for consumer chain ${id}`);
  }
  const providerFeePoolAddr = ctx.addresses.account.format(rewardsPool(ctx));
  return fromUtf8(HandshakeMetadata.encode({ providerFeePoolAddr, version: CCV_VERSION }));
}

function checkTerms(ctx: ProviderContext, proposal: ChannelProposal): void {
  checkOrdered(proposal);
  checkOwnPort(proposal, state.port.require(ctx));
  checkCounterpartyPort(proposal, CONSUMER_PORT);
  const { version } = proposal;
  if (version !== CCV_VERSION) {
    throw ccvErrors.invalidVersion(`invalid counterparty version: got: ${version}, expected ${CCV_VERSION}`);
  }
}

/** Several handshakes may be under way for one consumer. The first to finish is its channel. */
export function confirmChannel(ctx: ProviderContext, end: ChannelEnd): void {
  const { connectionId, clientId, client } = clientOfChannel(ctx, end);
  const id = state.consumerByClient.get(ctx, clientId);
  if (id === undefined) {
    throw errors.noConsumerId(`cannot find a consumer chain associated for this client: ${clientId}`);
  }
  const existing = state.channelId.get(ctx, id);
  if (existing !== undefined) {
    throw ccvErrors.duplicateChannel(
      `CCV channel with ID: ${existing} already created for consumer chain with id ${id}`,
    );
  }
  linkChannel(ctx, id, end.channelId, ctx.block.height);
  ctx.emit("channel_established", {
    module: "ccvconsumer",
    consumer_id: id,
    consumer_chain_id: client.chainId,
    client_id: clientId,
    channel_id: end.channelId,
    connection_id: connectionId,
  });
}
