// How two chains are linked. A path leads from a guest, which is a consumer or a standalone chain, to its provider.

import { OrderEnum, StateEnum } from "#proto/ibc/channel";
import { enumName } from "../encoding/protobuf/descriptor.ts";
import { formatTime } from "../encoding/time.ts";
import { type Path, reversed, type Side } from "../relayer/chain.ts";
import { type ChannelPair, channelsOf } from "../relayer/channels.ts";
import { clientStatus, expiryOf, trustOf } from "../relayer/clients.ts";
import { type Backlog, backlogOf } from "../relayer/packets.ts";
import { plainWords } from "../text/words.ts";
import type { ChannelStatus, ClientStatus, Waiting } from "./rows.ts";

async function clientOf(side: Side, host: ClientStatus["host"]): Promise<ClientStatus> {
  const expires = formatTime(expiryOf(await trustOf(side)));
  return { id: side.clientId, host, status: (await clientStatus(side)).toLowerCase(), expires };
}

export async function listClients(path: Path): Promise<ClientStatus[]> {
  return [await clientOf(path.from, "guest"), await clientOf(path.to, "provider")];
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

export const listChannels = async (path: Path): Promise<ChannelStatus[]> =>
  Promise.all((await channelsOf(path)).map((pair) => channelOf(path, pair)));
