// Two in-memory chains that follow each other with real headers, and the relayer's messages one by one, for tests to tamper with.
import { CommitmentProof } from "#proto/cosmos/ics23";
import * as channel from "#proto/ibc/channel";
import { MsgCreateClient, MsgUpdateClient } from "#proto/ibc/client";
import { MerkleProof } from "#proto/ibc/commitment";
import * as connection from "#proto/ibc/connection";
import { ClientState, ConsensusState, Header } from "#proto/ibc/tendermint";
import { RequestQuery } from "#proto/tendermint/abci";
import { Header as BlockHeader, BlockIDFlag, CommitSig } from "#proto/tendermint/types";
import { headerHash } from "../../../src/cometbft/header.ts";
import { validatorOf, validatorSetHash, validatorSetOf } from "../../../src/cometbft/validator-set.ts";
import { commitSignBytes } from "../../../src/cometbft/vote.ts";
import { sha256 } from "../../../src/crypto/hash.ts";
import { ed25519 } from "../../../src/crypto/keys.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";
import { DAY, HOUR, ZERO_TIME } from "../../../src/encoding/time.ts";
import { attributeOf } from "../../../src/modules/framework/events.ts";
import { consensusStateOf } from "../../../src/modules/ibc/client/consensus-states.ts";
import { OWN_PREFIX } from "../../../src/modules/ibc/connection/ends.ts";
import { IBC_VERSION } from "../../../src/modules/ibc/connection/versions.ts";
import { heightOf } from "../../../src/modules/ibc/height.ts";
import { destinationOf, sourceOf } from "../../../src/modules/ibc/port.ts";
import { SDK_PROOF_SPECS } from "../../../src/modules/ibc/proof/specs.ts";
import { state } from "../../../src/modules/ibc/state.ts";
import { packetIn } from "../../../src/relayer/packet-log.ts";
import { alice, bob, carol, dave, msg, olive, TestChain } from "./chain.ts";

export const CLIENT = "07-tendermint-0";
export const CONNECTION = "connection-0";
const EVERYONE = [alice, bob, carol, dave];

/** A set in which each of the people has one vote. */
export const setOf = (people) => validatorSetOf(people.map((who) => validatorOf({ ed25519: who.consensusKey }, 1n)));

/** A header with these fields, of a block that `members` validate and `signers` sign. */
export function signHeader(fields, members = EVERYONE, signers = members) {
  const validatorSet = setOf(members);
  const hash = validatorSetHash(validatorSet.validators);
  const header = BlockHeader.create({
    ...{ version: { block: 11n, app: 0n }, validatorsHash: hash, nextValidatorsHash: hash },
    ...{ proposerAddress: validatorSet.proposer.address, ...fields },
  });
  const blockId = { hash: headerHash(header), partSetHeader: { total: 1, hash: sha256("parts") } };
  const block = { height: header.height, round: 0, blockId };
  const signatures = validatorSet.validators.map(({ address, pubKey }) => {
    const signer = signers.find((who) => who.consensus === ed25519.address(pubKey.ed25519));
    if (!signer) return CommitSig.create({ blockIdFlag: BlockIDFlag.ABSENT, timestamp: ZERO_TIME });
    const vote = { blockIdFlag: BlockIDFlag.COMMIT, validatorAddress: address, timestamp: header.time };
    const signature = ed25519.sign(signer.consensusPrivateKey, commitSignBytes(header.chainId, block, vote));
    return { ...vote, signature };
  });
  return { signedHeader: { header, commit: { ...block, signatures } }, validatorSet };
}

export function eventValue({ events }, type, key) {
  const event = events.find((candidate) => candidate.type === type);
  return event && attributeOf(event, key);
}

const logged = ({ events }, type) => packetIn(events.find((event) => event.type === type));

export const sentPacket = (result) => logged(result, "send_packet").packet;

export const writtenAck = (result) => logged(result, "write_acknowledgement").acknowledgement;

/** A message that olive relays. */
export const relayed = (type, fields) => msg(type, { ...fields, signer: olive.address });

/** A chain with a `peer`. Its methods that end in `Of` prepare a message for this chain, and do not send it. */
export class IbcChain extends TestChain {
  relay(type, fields) {
    return this.send(olive, relayed(type, fields));
  }

  refuse(type, fields) {
    return this.refusal(olive, relayed(type, fields));
  }

  /** Makes a block, whose header holds the hash of the state before it. */
  seal() {
    const appHash = this.app.info().lastBlockAppHash;
    this.block();
    return { chainId: this.chainId, height: this.height, time: this.time, appHash };
  }

  clientOf(overrides = {}) {
    const { header } = signHeader(this.peer.seal()).signedHeader;
    const client = ClientState.create({
      ...{ chainId: header.chainId, latestHeight: heightOf(header), proofSpecs: SDK_PROOF_SPECS },
      ...{ trustingPeriod: 14n * DAY, unbondingPeriod: 21n * DAY, maxClockDrift: HOUR },
      ...{ trustLevel: { numerator: 1n, denominator: 3n }, ...overrides },
    });
    return { clientState: pack(ClientState, client), consensusState: pack(ConsensusState, consensusStateOf(header)) };
  }

  headerOf(fields = this.peer.seal(), members = EVERYONE, signers = members) {
    const trustedHeight = this.ctx.ibc.clientState(CLIENT).latestHeight;
    return { ...signHeader(fields, members, signers), trustedHeight, trustedValidators: setOf(EVERYONE) };
  }

  /** Brings this chain's client up to date, and gives the height at which it can check the peer's present state. */
  update() {
    const header = this.headerOf();
    this.relay(MsgUpdateClient, { clientId: CLIENT, clientMessage: pack(Header, header) });
    return heightOf(header.signedHeader.header);
  }

  /** The peer's proof of an entry, or of its absence, under `field`, and the height to check it at. */
  proofOf(field, collection, key, proofHeight = this.update()) {
    const request = { path: "/store/ibc/key", data: collection.keyBytes(key), prove: true };
    const reply = this.peer.app.query(RequestQuery.create({ ...request, height: proofHeight.revisionHeight - 1n }));
    const proofs = reply.proofOps.ops.map(({ data }) => CommitmentProof.decode(data));
    return { [field]: MerkleProof.encode({ proofs }), proofHeight };
  }

  arrivalOf(packet) {
    return { packet, ...this.proofOf("proofCommitment", state.commitments, [sourceOf(packet), packet.sequence]) };
  }

  acknowledgementOf(packet, acknowledgement) {
    const key = [destinationOf(packet), packet.sequence];
    return { packet, acknowledgement, ...this.proofOf("proofAcked", state.acknowledgements, key) };
  }

  timeoutOf(packet) {
    const end = destinationOf(packet);
    const isOrdered = this.peer.ctx.ibc.channel(end).ordering === channel.Order.ORDERED;
    const [collection, key] = isOrdered ? [state.nextReceive, end] : [state.receipts, [end, packet.sequence]];
    const nextSequenceRecv = state.nextReceive.get(this.peer.ctx, end);
    return { packet, nextSequenceRecv, ...this.proofOf("proofUnreceived", collection, key) };
  }

  /** Takes a packet that this chain sent to the peer, and brings the answer back. */
  carry(packet) {
    const received = this.peer.relay(channel.MsgRecvPacket, this.peer.arrivalOf(packet));
    const acknowledged = this.relay(channel.MsgAcknowledgement, this.acknowledgementOf(packet, writtenAck(received)));
    return { received, acknowledged };
  }
}

/** Two chains, each with a client of the other. */
export function pairedChains(options = {}) {
  const [a, b] = ["alpha-1", "beta"].map(
    (chainId) => new IbcChain({ chainId, validators: { alice: 1e8 }, ...options }),
  );
  [a.peer, b.peer] = [b, a];
  for (const chain of [a, b]) chain.relay(MsgCreateClient, chain.clientOf());
  return [a, b];
}

export function connectedChains({ delayPeriod = 0n, ...options } = {}) {
  const [a, b] = pairedChains(options);
  return connect(a, b, delayPeriod);
}

/** For two chains that each have a client of the other. */
export function connect(a, b, delayPeriod = 0n) {
  const counterparty = { clientId: CLIENT, connectionId: "", prefix: OWN_PREFIX };
  const proof = (chain, field) => chain.proofOf(field, state.connections, CONNECTION);
  a.relay(connection.MsgConnectionOpenInit, { clientId: CLIENT, counterparty, delayPeriod });
  b.relay(connection.MsgConnectionOpenTry, {
    ...{ clientId: CLIENT, counterparty: { ...counterparty, connectionId: CONNECTION }, delayPeriod },
    ...{ counterpartyVersions: [IBC_VERSION], ...proof(b, "proofInit") },
  });
  const ack = { connectionId: CONNECTION, counterpartyConnectionId: CONNECTION, version: IBC_VERSION };
  a.relay(connection.MsgConnectionOpenAck, { ...ack, ...proof(a, "proofTry") });
  b.relay(connection.MsgConnectionOpenConfirm, { connectionId: CONNECTION, ...proof(b, "proofAck") });
  return [a, b];
}

export const proposal = ({ portId = "transfer", ordering = channel.Order.UNORDERED, version = "" } = {}) => ({
  portId,
  channel: {
    ...{ state: channel.State.INIT, ordering, version },
    ...{ counterparty: { portId, channelId: "" }, connectionHops: [CONNECTION] },
  },
});

/** Opens a channel between the ports of one name on a chain and its peer, and gives its two ends. */
export function openChannel(a, options) {
  const [b, init] = [a.peer, proposal(options)];
  const endIn = (result, type) => ({ portId: init.portId, channelId: eventValue(result, type, "channel_id") });
  const near = endIn(a.relay(channel.MsgChannelOpenInit, init), "channel_open_init");
  const counterpartyVersion = a.ctx.ibc.channel(near).version;
  const tried = b.relay(channel.MsgChannelOpenTry, {
    ...{ ...init, channel: { ...init.channel, state: channel.State.TRYOPEN, counterparty: near } },
    ...{ counterpartyVersion, ...b.proofOf("proofInit", state.channels, near) },
  });
  const far = endIn(tried, "channel_open_try");
  const ack = { ...near, counterpartyChannelId: far.channelId, counterpartyVersion };
  a.relay(channel.MsgChannelOpenAck, { ...ack, ...a.proofOf("proofTry", state.channels, far) });
  b.relay(channel.MsgChannelOpenConfirm, { ...far, ...b.proofOf("proofAck", state.channels, near) });
  return [near, far];
}
