import { messageOf } from "../../errors/explained-error.ts";
import { guestPath } from "../../home/guests.ts";
import { reversed } from "../../relayer/chain.ts";
import { connectionsOf } from "../../relayer/connections.ts";
import { listChannels, listClients } from "../../survey/link.ts";
import type { ClientStatus } from "../../survey/rows.ts";
import type { GuestStatus, ValidatorStatus } from "../devnet.ts";
import { pathOf } from "../guests/link.ts";
import type { Network, Running } from "../network.ts";
import type { Guest } from "../storage/storage.ts";
import { positionOf } from "./provider.ts";
import { surveyBounces, surveySigners } from "./signers.ts";

/** A guest has none until it is linked to the provider. */
export async function surveyClients(network: Network, running: Running): Promise<ClientStatus[]> {
  const path = pathOf(network, running);
  return path ? listClients(path) : [];
}

async function surveyRunning(network: Network, running: Running, validators: readonly ValidatorStatus[]) {
  const [path, { engine }] = [pathOf(network, running), running.chain];
  return {
    ...positionOf(engine),
    problem: engine.chain.halt?.message ?? "",
    connection_id: (path && (await connectionsOf(reversed(path)))[0]?.id) ?? "",
    validators: await surveySigners(network, running, validators),
    clients: await surveyClients(network, running),
    channels: path ? await listChannels(path) : [],
    bounced_reports: await surveyBounces(network, running, validators),
  };
}

const UNLINKED = { connection_id: "", validators: [], clients: [], channels: [], bounced_reports: [] };

/** `validators` are the provider's. */
export async function surveyGuest(
  network: Network,
  guest: Guest,
  validators: readonly ValidatorStatus[],
): Promise<GuestStatus> {
  const { home } = network.provider;
  const unreachable = (error: unknown) => ({ height: "", time: "", problem: messageOf(error), ...UNLINKED });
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
