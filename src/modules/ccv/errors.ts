import { defineErrors } from "../../errors/chain-error.ts";

/** The errors that provider and consumer have in common. */
export const ccvErrors = defineErrors("CCV", {
  invalidPacketData: [1, "invalid CCV packet data"],
  invalidVersion: [2, "invalid CCV version"],
  invalidChannelFlow: [3, "invalid message sent to channel end"],
  invalidGenesis: [4, "invalid genesis state"],
  duplicateChannel: [5, "CCV channel already exists"],
  invalidHandshakeMetadata: [8, "invalid provider handshake metadata"],
  channelNotFound: [9, "channel not found"],
  clientNotFound: [10, "client not found"],
  consumerChainNotFound: [15, "consumer chain not found"],
  invalidDoubleVotingEvidence: [16, "invalid consumer double voting evidence"],
  invalidConsumerId: [19, "invalid consumer id"],
});
