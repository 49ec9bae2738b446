import { OrderEnum, StateEnum } from "#proto/ibc/channel";
import { enumName } from "../../encoding/protobuf/descriptor.ts";
import { formatTime } from "../../encoding/time.ts";
import { messageOf } from "../../errors/explained-error.ts";
import { guestPath } from "../../home/guests.ts";
import { type Path, reversed, type Side } from "../../relayer/chain.ts";
import { type ChannelPair, channelsOf } from "../../relayer/channels.ts";
import { clientStatus, trustOf } from "../../relayer/clients.ts";
import { connectionsOf } from "../../relayer/connections.ts";
import { type Backlog, backlogOf } from "../../relayer/packets.ts";
import { plainWords } from "../../text/plain-words.ts";
import type { ChannelStatus, ClientStatus, GuestStatus, ValidatorStatus, Waiting } from "../devnet.ts";
import { pathOf } from "../guests/link.ts";
import type { Network, Running } from "../network.ts";
import type { Guest } from "../storage/storage.ts";
import { positionOf } from "./provider.ts";
import { surveySigners } from "./signers.ts";

async function clientOf(side: Side, host: ClientStatus["host"]): Promise<ClientStatus> {
  const { client, consensus } = await trustOf(side);
  const expires = formatTime(consensus.timestamp + client.trustingPeriod);
  return { id: side.clientId, host, status: (await clientStatus(side)).toLowerCase(), expires };
}

/** A guest has none until it is linked to the provider. */
export async function surveyClients(network: Network, running: Running): Promise<ClientStatus[]> {
  const path = pathOf(network, running);
  return path ? [await clientOf(path.from, "guest"), await clientOf(path.to, "provider")] : [];
}

const waiting = (backlog: Backlog | undefined): Waiting => ({
  packets: backlog?.unreceived.length ?? 0,
  acknowledgements: backlog?.unacknowledged.length ?? 0,
});

async function channelOf(path: Path, { near, far }: ChannelPair): Promise<ChannelStatus> {
  const [state, providerState] = [near, far].map((end) => end && plainWords(enumName(StateEnum, end.state)));
  return {
    port: near.portId,
    channel: near.channelId,
    state: state ?? "",
    provider_port: near.counterparty.portId,
    provider_channel: far?.channelId ?? "",
    provider_state: providerState ?? "",
    ordering: plainWords(enumName(OrderEnum, near.ordering)),
    to_provider: waiting(far && (await backlogOf(path, { near, far }))),
    from_provider: waiting(far && (await backlogOf(reversed(path), { near: far, far: near }))),
  };
}

async function surveyRunning(network: Network, running: Running, validators: readonly ValidatorStatus[]) {
  const [path, { engine }] = [pathOf(network, running), running.chain];
  return {
    ...positionOf(engine),
    problem: engine.chain.halt?.message ?? "",
    connection_id: (path && (await connectionsOf(reversed(path)))[0]?.id) ?? "",
    validators: await surveySigners(network, running, validators),
    clients: await surveyClients(network, running),
    channels: path ? await Promise.all((await channelsOf(path)).map((pair) => channelOf(path, pair))) : [],
  };
}

/** `validators` are the provider's. */
export async function surveyGuest(
  network: Network,
  guest: Guest,
  validators: readonly ValidatorStatus[],
): Promise<GuestStatus> {
  const { home } = network.provider;
  const unreachable = (error: unknown) => ({
    height: "",
    time: "",
    problem: messageOf(error),
    connection_id: "",
    validators: [],
    clients: [],
    channels: [],
  });
  const surveying = network.open(guest).then((running) => surveyRunning(network, running, validators));
  return {
    consumer_id: guest.consumerId ?? null,
    chain_id: guest.chainId,
    home: home ? guestPath(home, guest) : null,
    binary: guest.binary ?? null,
    urls: network.urls.get(guest.slot) ?? {},
    ...(await surveying.catch(unreachable)),
  };
}
