// A consumer as its own node shows it.
import { Query as ConsumerQuery } from "#proto/ccv/consumer";
import { Query as SlashingQuery } from "#proto/cosmos/slashing";
import { Query as ChannelQuery } from "#proto/ibc/channel-query";
import type { PublicKey } from "#proto/tendermint/crypto";
import { BlockIDFlag } from "#proto/tendermint/types";
import { QueryError, query, queryAll } from "../client/query.ts";
import { unpackConsensusKey } from "../cometbft/consensus-key.ts";
import { addressFromBech32, addressFromBytes } from "../crypto/address.ts";
import { fromHex, fromUtf8, NO_BYTES } from "../encoding/bytes.ts";
import { max } from "../encoding/integer.ts";
import { CONSUMER_PORT } from "../modules/ccv/identifiers.ts";
import { CONSUMER_MODULE, state } from "../modules/consumer/state.ts";
import type { ConsumerAddress } from "../modules/provider/consumer-key.ts";
import type { Node, NodeStatus } from "../node/node.ts";
import { missesOf, readReports } from "./downtime.ts";
import { readLightClient } from "./light-client.ts";
import { failedReading, nodeFault } from "./node-health.ts";
import { type Problem, problem } from "./problems.ts";
import { readBytes, readEntries } from "./store.ts";
import type { Consumer, ProviderView } from "./view.ts";
import { nameText } from "./words.ts";

export interface ConsumerNode {
  readonly connect: () => Promise<Node>;
  /**
   * Only for a devnet's consumer, which makes blocks when it is told to, so that their age says nothing: why it can make
   * none, or empty.
   */
  readonly halt?: string;
}

/** By consumer id. */
export type ConsumerNodes = ReadonlyMap<string, ConsumerNode>;

export type Sight = Awaited<ReturnType<typeof readSight>>;

class OtherChain extends Error {}

/** `undefined` where the app refuses. A node that gives no answer is still a failure. */
const unlessRefused = <T>(reply: Promise<T>): Promise<T | undefined> =>
  reply.catch((error) => (error instanceof QueryError ? undefined : Promise.reject(error)));

/** Empty on a chain that is no consumer. */
async function providerClientOn(node: Node): Promise<string> {
  const reading = readBytes(node, CONSUMER_MODULE, "key", fromHex(state.providerClient.prefix));
  return fromUtf8((await unlessRefused(reading)) ?? NO_BYTES);
}

/** Anyone may register any chain id, so the chain must also name this provider, and itself as this consumer. */
async function readLink(view: ProviderView, consumer: Consumer, node: Node, clientId: string, status: NodeStatus) {
  const [client, { params }, link, provider] = await Promise.all([
    readLightClient(node, "consumer", clientId, status.latest.time),
    query(node, ConsumerQuery.queryParams, {}),
    // It has no answer before the first change has come.
    unlessRefused(query(node, ConsumerQuery.queryProviderInfo, {})),
    view.status(),
  ]);
  if (client.chainId !== provider.nodeInfo.network) throw new OtherChain(`a consumer of ${nameText(client.chainId)}`);
  if (![consumer.id, ""].includes(params.consumerId)) throw new OtherChain(`consumer ${nameText(params.consumerId)}`);
  if (link && link.provider.clientID !== consumer.clientId) throw new OtherChain("another consumer of that chain id");
  const end = link && { portId: CONSUMER_PORT, channelId: link.consumer.channelID };
  const next = end && (await query(node, ChannelQuery.nextSequenceReceive, end)).nextSequenceReceive;
  return { client, nextPacket: next ?? 1n };
}

/** By the last commit that a block holds. A node's newest one lacks whoever was merely slow. */
async function absentees(node: Node, { earliest, latest }: NodeStatus): Promise<Set<ConsumerAddress>> {
  const height = max(latest.height - 1n, earliest.height);
  const [{ commit }, set] = await Promise.all([node.commit(height), node.validators(height)]);
  const absent = set.filter((_, place) => commit?.signatures[place]?.blockIdFlag === BlockIDFlag.ABSENT);
  return new Set(absent.map(({ address }) => addressFromBytes<ConsumerAddress>(address)));
}

/** The whole list, since asking for one takes the consumer's address prefix. */
async function readMisses(node: Node) {
  const [{ params }, { info }] = await Promise.all([
    query(node, SlashingQuery.params, {}),
    queryAll(node, SlashingQuery.signingInfos, {}),
  ]);
  const named = info.filter(({ address }) => address !== "");
  return new Map(named.map((record) => [addressFromBech32<ConsumerAddress>(record.address), missesOf(record, params)]));
}

async function readSight(node: Node, status: NodeStatus, link: Awaited<ReturnType<typeof readLink>>) {
  const [signing, received, absent, misses, reports] = await Promise.all([
    node.validators(status.latest.height + 1n),
    readEntries(node, state.validators),
    absentees(node, status),
    readMisses(node),
    readReports(node),
  ]);
  return {
    ...link,
    latest: status.latest,
    /** The keys that must sign the next block. */
    signing: signing.map(({ pubKey }): PublicKey => pubKey),
    /** Those that the app has been given. Its consensus takes them up two blocks later. */
    received: received.flatMap(([, { pubkey }]) => unpackConsensusKey(pubkey) ?? []),
    absent,
    misses,
    reports,
  };
}

/** Gives a fault where the node's word cannot be taken, and nothing while a standalone chain awaits its changeover. */
export async function seeConsumer(
  view: ProviderView,
  consumer: Consumer,
  { connect }: ConsumerNode,
): Promise<{ sight?: Sight; fault?: Problem }> {
  try {
    const node = await connect();
    const status = await node.status();
    const fault = nodeFault(consumer.id, status, consumer.chainId);
    if (fault) return { fault };
    const clientId = await providerClientOn(node);
    if (clientId === "" && consumer.initialization.connectionId !== "") return {};
    if (clientId === "") throw new OtherChain("a chain that is no consumer");
    return { sight: await readSight(node, status, await readLink(view, consumer, node, clientId, status)) };
  } catch (error) {
    if (!(error instanceof OtherChain)) return { fault: failedReading(consumer.id, error) };
    return { fault: problem("wrong_chain", consumer.id, `The consumer's node is on ${error.message}.`) };
  }
}
