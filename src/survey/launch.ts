import { ConsumerPhase } from "#proto/ccv/provider";
import { Query as ConnectionQuery } from "#proto/ibc/connection";
import { ClientState } from "#proto/ibc/tendermint";
import type { Event } from "#proto/tendermint/abci";
import { unpack } from "../encoding/protobuf/any.ts";
import { type Time, ZERO_TIME } from "../encoding/time.ts";
import { attributeOf } from "../modules/framework/events.ts";
import { parseTypedTime } from "../text/typed-times.ts";
import type { Seating } from "./seating.ts";
import type { Consumer, ProviderView } from "./view.ts";

async function linkFault(view: ProviderView, { chainId, initialization }: Consumer): Promise<string | undefined> {
  const { connectionId } = initialization;
  if (connectionId === "") {
    const { historicalEntries } = await view.stakingParams();
    return historicalEntries > 0 ? undefined : "the provider keeps no headers: its historical_entries is 0";
  }
  const reply = await view.find(ConnectionQuery.connectionClientState, { connectionId });
  const client = unpack(ClientState, reply?.identifiedClientState?.clientState);
  if (!client) return `the provider has no ${connectionId}`;
  return client.chainId === chainId ? undefined : `${connectionId} leads to ${client.chainId}, not to ${chainId}`;
}

/** Why a launch would fail if the spawn time came now. */
export async function launchFault(
  view: ProviderView,
  consumer: Consumer,
  { next, rules, roster }: Seating,
): Promise<string | undefined> {
  if (next.size === 0) {
    const hasTakers = rules.optedIn.size > 0 || rules.topN > 0;
    return hasTakers ? "none of those who would validate it is allowed to" : "no validator has opted in";
  }
  if (roster.active.some(({ address }) => next.has(address))) return linkFault(view, consumer);
  return "none of its validators is in the provider's active set";
}

/** The spawn time that the latest transaction to name one gave a consumer. */
async function lastSpawnTime(view: ProviderView, id: string): Promise<Time | undefined> {
  const node = await view.node();
  for (const type of ["update_consumer", "create_consumer"]) {
    const search = { query: `${type}.consumer_id='${id}'`, page: 1, perPage: 30, orderBy: "desc" };
    const events = (await node.searchTxs(search)).items.flatMap(({ result }) => result.events.toReversed());
    const isOurs = (event: Event) => event.type === type && attributeOf(event, "consumer_id") === id;
    const [written] = events.filter(isOurs).flatMap((event) => attributeOf(event, "consumer_spawn_time") ?? []);
    if (written) return parseTypedTime(written);
  }
  return undefined;
}

/**
 * The spawn time at which a launch failed. The provider clears it and keeps no record, so it is taken from the
 * transactions that the node still has. A node with no index cannot tell.
 */
export async function failedSpawnTime(view: ProviderView, { id, phase }: Consumer): Promise<Time | undefined> {
  if (phase !== ConsumerPhase.REGISTERED) return undefined;
  const time = await lastSpawnTime(view, id).catch(() => undefined);
  return time !== undefined && time !== ZERO_TIME && time <= (await view.latest()).time ? time : undefined;
}
