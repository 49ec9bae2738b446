import { defineErrors } from "../../errors/chain-error.ts";

export const ibcErrors = defineErrors("ibc", {
  invalidSequence: [1, "invalid sequence"],
  unauthorized: [2, "unauthorized"],
  unknownRequest: [4, "unknown request"],
  invalidAddress: [5, "invalid address"],
  invalidCoins: [6, "invalid coins"],
  invalidRequest: [8, "invalid request"],
  invalidHeight: [9, "invalid height"],
  invalidVersion: [10, "invalid version"],
  invalidType: [12, "invalid type"],
  unpackAny: [14, "failed unpacking protobuf message from Any"],
});

export const hostErrors = defineErrors("host", { invalidId: [2, "invalid identifier"] });

export const proofErrors = defineErrors("commitment", {
  invalidProof: [2, "invalid proof"],
  invalidMerkleProof: [4, "invalid merkle proof"],
});

export const clientErrors = defineErrors("client", {
  invalidClient: [3, "light client is invalid"],
  notFound: [4, "light client not found"],
  consensusStateNotFound: [7, "consensus state not found"],
  invalidConsensus: [8, "invalid consensus state"],
  invalidType: [10, "invalid client type"],
  invalidHeader: [12, "invalid client header"],
  invalidMisbehaviour: [13, "invalid light client misbehaviour"],
  updateFailed: [23, "unable to update light client"],
  invalidRecovery: [24, "invalid recovery client"],
  invalidHeight: [26, "invalid height"],
  invalidSubstitute: [27, "invalid client state substitute"],
  notActive: [29, "client state is not active"],
  membershipFailed: [30, "membership verification failed"],
  nonMembershipFailed: [31, "non-membership verification failed"],
  routeNotFound: [32, "light client module route not found"],
});

export const tendermintErrors = defineErrors("07-tendermint", {
  invalidChainId: [2, "invalid chain-id"],
  invalidTrustingPeriod: [3, "invalid trusting period"],
  invalidUnbondingPeriod: [4, "invalid unbonding period"],
  invalidHeaderHeight: [5, "invalid header height"],
  invalidHeader: [6, "invalid header"],
  invalidMaxClockDrift: [7, "invalid max clock drift"],
  processedTimeNotFound: [8, "processed time not found"],
  processedHeightNotFound: [9, "processed height not found"],
  delayNotPassed: [10, "packet-specified delay period has not been reached"],
  trustingPeriodExpired: [11, "time since latest trusted state has passed the trusting period"],
  invalidProofSpecs: [13, "invalid proof specs"],
  invalidValidatorSet: [14, "invalid validator set"],
  invalidTrustLevel: [15, "invalid trust level"],
});

export const connectionErrors = defineErrors("connection", {
  notFound: [3, "connection not found"],
  pathsNotFound: [4, "light client connection paths not found"],
  invalidState: [6, "invalid connection state"],
  invalidCounterparty: [7, "invalid counterparty connection"],
  invalidVersion: [9, "invalid connection version"],
  negotiationFailed: [10, "connection version negotiation failed"],
  invalidIdentifier: [11, "invalid connection identifier"],
});

export const channelErrors = defineErrors("channel", {
  notFound: [3, "channel not found"],
  invalidState: [5, "invalid channel state"],
  invalidOrdering: [6, "invalid channel ordering"],
  invalidCounterparty: [7, "invalid counterparty channel"],
  sendSequenceNotFound: [10, "sequence send not found"],
  receiveSequenceNotFound: [11, "sequence receive not found"],
  ackSequenceNotFound: [12, "sequence acknowledgement not found"],
  invalidPacket: [13, "invalid packet"],
  tooManyHops: [15, "too many connection hops"],
  invalidAcknowledgement: [16, "invalid acknowledgement"],
  acknowledgementExists: [17, "acknowledgement for packet already exists"],
  invalidIdentifier: [18, "invalid channel identifier"],
  packetReceived: [19, "packet already received"],
  commitmentNotFound: [20, "packet commitment not found"],
  outOfOrder: [21, "packet sequence is out of order"],
  redundantTx: [22, "packet messages are redundant"],
  timeoutNotReached: [39, "timeout not reached"],
  timeoutElapsed: [40, "timeout elapsed"],
});

/** IBC v2 is not run here. The reference takes a transfer over an unknown channel for one of v2, and says so. */
export const v2Errors = {
  ...defineErrors("clientv2", { counterpartyNotFound: [35, "counterparty not found"] }),
  ...defineErrors("channelv2", { invalidTimeout: [8, "invalid packet timeout"] }),
};

export const portErrors = defineErrors("port", {
  invalidPort: [4, "invalid port"],
  routeNotFound: [5, "route not found"],
});
