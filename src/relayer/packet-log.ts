// A chain's state keeps only hashes of packets and acknowledgements. Their contents are in the events of the block that
// wrote the hash, and that block is found from the state's own history: blocks' events are often not indexed.
import type { Packet } from "#proto/ibc/channel";
import type { Event } from "#proto/tendermint/abci";
import { fromHex } from "../encoding/bytes.ts";
import { max } from "../encoding/integer.ts";
import { attributeOf } from "../modules/framework/events.ts";
import { parseHeight } from "../modules/ibc/height.ts";
import { type ChannelEnd, destinationOf, isSameEnd, sourceOf } from "../modules/ibc/port.ts";
import { STORE, state } from "../modules/ibc/state.ts";
import type { Node } from "../node/node.ts";

export interface LoggedPacket {
  readonly packet: Packet;
  /** Empty in the record of its sending. */
  readonly acknowledgement: Uint8Array;
}

const LOGS = {
  sent: { type: "send_packet", hashes: state.commitments, endOf: sourceOf },
  answered: { type: "write_acknowledgement", hashes: state.acknowledgements, endOf: destinationOf },
};

export function packetIn(event: Event): LoggedPacket {
  const field = (name: string): string => attributeOf(event, `packet_${name}`) ?? "";
  const packet = {
    sequence: BigInt(field("sequence")),
    sourcePort: field("src_port"),
    sourceChannel: field("src_channel"),
    destinationPort: field("dst_port"),
    destinationChannel: field("dst_channel"),
    data: fromHex(field("data_hex")),
    timeoutHeight: parseHeight(field("timeout_height")),
    timeoutTimestamp: BigInt(field("timeout_timestamp")),
  };
  return { packet, acknowledgement: fromHex(field("ack_hex")) };
}

/** The first kept height at which the store has a key that it has now. It is likely recent, so the search starts there. */
async function heightOfWrite(node: Node, key: Uint8Array): Promise<bigint> {
  const { earliest, latest } = await node.status();
  const holdsAt = async (height: bigint) =>
    (await node.abciQuery({ path: `store/${STORE}/key`, data: key, height, prove: false })).value.length > 0;
  let [lacks, holds] = [earliest.height - 1n, latest.height];
  for (let stride = 1n; holds - lacks > 1n; stride *= 2n) {
    const probe = max(holds - stride, (lacks + holds) / 2n);
    if (await holdsAt(probe)) holds = probe;
    else lacks = probe;
  }
  return holds;
}

async function loggedAt(node: Node, kind: keyof typeof LOGS, end: ChannelEnd, height: bigint): Promise<LoggedPacket[]> {
  const { type, endOf } = LOGS[kind];
  const results = await node.blockResults(height);
  const events = [...results.events, ...results.txResults.flatMap((result) => result.events)];
  const logged = events.filter((event) => event.type === type).map(packetIn);
  return logged.filter(({ packet }) => isSameEnd(endOf(packet), end));
}

/** A packet that awaits its answer, in a few requests. `undefined` if the node has pruned the state of its block. */
export async function findSentPacket(node: Node, end: ChannelEnd, sequence: bigint): Promise<Packet | undefined> {
  const height = await heightOfWrite(node, state.commitments.keyBytes([end, sequence]));
  return (await loggedAt(node, "sent", end, height)).find(({ packet }) => packet.sequence === sequence)?.packet;
}

/** The packets that a chain sent from one of its channel ends, or answered there. */
export async function readPackets(
  node: Node,
  kind: keyof typeof LOGS,
  end: ChannelEnd,
  sequences: readonly bigint[],
): Promise<LoggedPacket[]> {
  const { hashes } = LOGS[kind];
  const seen = new Map<bigint, LoggedPacket>();
  async function readBlock(height: bigint): Promise<void> {
    for (const logged of await loggedAt(node, kind, end, height)) seen.set(logged.packet.sequence, logged);
  }
  let unread = 0n;
  async function read(sequence: bigint): Promise<LoggedPacket> {
    const written = await heightOfWrite(node, hashes.keyBytes([end, sequence]));
    await readBlock(written);
    // A node may keep blocks for longer than their state. Those can only be read one by one.
    if (!seen.has(sequence)) unread = max(unread, (await node.status()).earliest.height);
    while (!seen.has(sequence) && unread < written) await readBlock(unread++);
    const found = seen.get(sequence);
    if (found) return found;
    throw new Error(`the node no longer has the block in which packet ${sequence} of ${end.channelId} was ${kind}`);
  }
  const packets: LoggedPacket[] = [];
  for (const sequence of sequences) packets.push(seen.get(sequence) ?? (await read(sequence)));
  return packets;
}
