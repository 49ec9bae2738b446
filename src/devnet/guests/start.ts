// Starting a chain beside the provider: a consumer, a standalone chain, or the changeover of one into the other.

import { Query } from "#proto/ccv/provider-query";
import { query } from "../../client/query.ts";
import { CONSUMER_PREFIX } from "../../crypto/address.ts";
import { formatTime } from "../../encoding/time.ts";
import { stageChangeover } from "../../engine/changeover.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { clientStatus, expiryOf, trustOf } from "../../relayer/clients.ts";
import { plainWords } from "../../text/words.ts";
import type { StartConsumerRequest, StartStandaloneRequest } from "../devnet.ts";
import { consumerIdOf, kindUnder } from "../genesis/classic.ts";
import { consumerGenesisFile, standaloneGenesisFile, type Tailoring } from "../genesis/guest.ts";
import { parseOverride } from "../genesis/override.ts";
import { parseSupplied, prefixIn } from "../genesis/supplied.ts";
import { STANDALONE_VALIDATORS, standaloneMember } from "../keys/members.ts";
import { guestName, type Network } from "../network.ts";
import { intending } from "../steps/intent.ts";
import type { Guest } from "../storage/storage.ts";
import { alignNetwork } from "../time/advance.ts";
import { blockAt } from "../time/clock.ts";
import { addSuppliedKeys, requireFollowable, requireSigners } from "./consensus-keys.ts";
import { addGuest, connectGuest, freeSlot, host } from "./hosting.ts";
import { awaitNewValidators, relayChain } from "./link.ts";

/** A consumer's first act is to make its client of the provider. */
const FIRST_CLIENT = "07-tendermint-0";
/** It names a folder, too. */
const CHAIN_ID = /^[\w][\w.-]{0,49}$/;

function prefixOf({ prefix = CONSUMER_PREFIX }: { prefix?: string | undefined }): string {
  if (/^[a-z][a-z\d]{0,29}$/.test(prefix)) return prefix;
  throw new ExplainedError(`${JSON.stringify(prefix)} cannot begin an address`, [
    "Use up to 30 small letters and digits.",
  ]);
}

async function launchedConsumer({ provider }: Network, consumerId: string) {
  const consumer = await query(provider.node, Query.queryConsumerChain, { consumerId });
  const phase = plainWords(consumer.phase);
  if (phase !== "launched") {
    const hint = "It launches at its spawn time, once a validator has opted in: `icsd devnet advance --to spawn`.";
    const isEarly = phase === "registered" || phase === "initialized";
    throw new ExplainedError(
      `consumer ${consumerId} is ${phase}, and only a launched one can start`,
      isEarly ? [hint] : [],
    );
  }
  const { genesisState } = await query(provider.node, Query.queryConsumerGenesis, { consumerId });
  return { ...consumer, genesisState };
}

async function requireLiveClient({ provider }: Network, clientId: string): Promise<void> {
  const side = { chain: relayChain(provider), clientId };
  const trust = await trustOf(side);
  const expiry = expiryOf(trust);
  if ((await clientStatus(side)) === "Active" && expiry > provider.engine.nextBlockTime) return;
  throw new ExplainedError(`the provider's client of ${trust.client.chainId} expired at ${formatTime(expiry)}`, [
    "A consumer must start within the trusting period of its launch. Create it again, or revert to a snapshot.",
  ]);
}

export async function changeOver(network: Network, { slot, consumerId }: { slot: number; consumerId: string }) {
  const guest = network.inSlot(slot);
  if (!guest) return;
  const { chain } = await network.open(guest);
  if (guest.consumerId === undefined) {
    const { genesisState } = await launchedConsumer(network, consumerId);
    await stageChangeover(chain.engine, genesisState, kindUnder(network, "democracy"));
    await network.record({ ...guest, consumerId });
  }
  await blockAt(chain.engine, network.provider.engine.nextBlockTime);
  await awaitNewValidators(chain);
  await connectGuest(network, slot);
}

function standaloneBehind(network: Network, consumer: { chainId: string; clientId: string; isChangeover: boolean }) {
  const guest = network.guests.find(({ chainId, consumerId }) => chainId === consumer.chainId && !consumerId);
  if (!guest) {
    throw new ExplainedError(`no standalone chain called ${consumer.chainId} runs on this devnet`, [
      `Start it with \`icsd devnet start-standalone ${consumer.chainId}\` before the consumer launches.`,
    ]);
  }
  if (consumer.isChangeover && consumer.clientId === guest.clients?.onProvider) return guest;
  throw new ExplainedError(`this consumer was not launched on the provider's connection to ${guest.chainId}`, [
    "Give it that connection as initialization_parameters.connection_id. `icsd devnet status` shows the id.",
  ]);
}

/** The consumer, once nothing stands in the way of its start. The keys that come with the request are kept. */
async function readyConsumer(network: Network, { id, changeover, keys = [] }: StartConsumerRequest) {
  const consumer = await launchedConsumer(network, id);
  const twin = network.guests.find(({ consumerId }) => consumerId === id);
  if (twin) throw new ExplainedError(`${guestName(twin)} runs already`, ["`icsd devnet advance` moves it."]);
  const { preCCV, provider } = consumer.genesisState;
  if (preCCV && !changeover) {
    throw new ExplainedError(`consumer ${id} names a connection, so it is a standalone chain's changeover`, [
      "Pass --changeover.",
    ]);
  }
  await alignNetwork(network);
  await requireLiveClient(network, consumer.clientId);
  requireFollowable(network);
  await addSuppliedKeys(network, id, keys, provider.initialValSet);
  await requireSigners(network, id, provider.initialValSet);
  return consumer;
}

/** Starts a new consumer's chain, and leaves its handshakes to the caller. */
export async function addConsumer(
  network: Network,
  request: StartConsumerRequest,
  tailoring: Tailoring = {},
): Promise<Guest> {
  const { id: consumerId, democracy, binary, overrides = [] } = request;
  const file = request.genesis === undefined ? undefined : parseSupplied(request.genesis);
  const typed = { prefix: request.prefix ?? (file && prefixIn(file)) };
  const own = { kind: kindUnder(network, democracy ? "democracy" : "consumer"), prefix: prefixOf(typed) };
  const { chainId, clientId, initParams, genesisState } = await readyConsumer(network, request);
  const { prefix, genesis } = await consumerGenesisFile(network, {
    chainId,
    initialHeight: initParams?.initialHeight.revisionHeight || 1n,
    consumerGenesis: genesisState,
    app: binary === undefined ? own : { binary },
    overrides: overrides.map(parseOverride),
    file,
    ...tailoring,
  });
  const clients = { onProvider: clientId, onGuest: FIRST_CLIENT };
  return addGuest(network, { slot: freeSlot(network), chainId, prefix, consumerId, binary, clients }, genesis);
}

export async function startConsumer(network: Network, typed: StartConsumerRequest): Promise<Guest> {
  const request = { ...typed, id: await consumerIdOf(network, typed.id) };
  if (!request.changeover) return host(network, () => addConsumer(network, request));
  const { consumerId, chainId, clientId, genesisState } = await readyConsumer(network, request);
  const guest = standaloneBehind(network, { chainId, clientId, isChangeover: genesisState.preCCV });
  const step = { kind: "changeover", slot: guest.slot, consumerId } as const;
  await intending(network, step, () => changeOver(network, step));
  return { ...guest, consumerId };
}

export async function startStandalone(network: Network, request: StartStandaloneRequest): Promise<Guest> {
  const [{ chain_id: chainId, overrides = [] }, prefix] = [request, prefixOf(request)];
  if (!CHAIN_ID.test(chainId)) {
    throw new ExplainedError(`${JSON.stringify(chainId)} cannot name a standalone chain`, [
      "Use up to 50 letters, digits, dots, dashes and underscores.",
    ]);
  }
  const taken = [network.provider.engine.chain.tip, ...network.guests].some((chain) => chain.chainId === chainId);
  if (taken) throw new Error(`a chain called ${chainId} runs already`);
  await alignNetwork(network);
  requireFollowable(network);
  const validators = STANDALONE_VALIDATORS.map((name) => standaloneMember(name, chainId));
  const genesis = await standaloneGenesisFile(network, {
    chainId,
    prefix,
    validators,
    overrides: overrides.map(parseOverride),
  });
  for (const { consensusKey } of validators) network.storage.addConsensusKey(consensusKey);
  return host(network, (slot) => addGuest(network, { slot, chainId, prefix, standalone: true }, genesis));
}
