// Taking a chain into a network: first it runs, and then it is connected to the provider.
import type { JsonObject } from "../../encoding/json/value.ts";
import { createClient } from "../../relayer/clients.ts";
import type { Network, Running } from "../network.ts";
import { intending } from "../steps/intent.ts";
import { tidy } from "../steps/snapshots.ts";
import type { Guest } from "../storage/storage.ts";
import { alignNetwork } from "../time/advance.ts";
import { blockAt } from "../time/clock.ts";
import { retainMail } from "../time/mail.ts";
import { openLink, pathOf, relayChain } from "./link.ts";
import { fundRelayer } from "./relayer-account.ts";

export const freeSlot = ({ storage }: Network): number => Math.max(-1, ...storage.slots()) + 1;

/** Starts a chain from its genesis, and puts it on the list. One that cannot start leaves nothing behind. */
export async function addGuest(network: Network, guest: Guest, genesis: JsonObject): Promise<Guest> {
  try {
    network.storage.create(guest, genesis);
    const { chain } = await network.open(guest);
    // Nothing can be proved of a chain's state before its second block.
    await blockAt(chain.engine, 0n);
    await fundRelayer(network);
    await network.record(guest);
    return guest;
  } finally {
    await tidy(network);
  }
}

async function withClients(network: Network, { guest, chain }: Running): Promise<Running> {
  if (guest.clients) return { guest, chain };
  const onProvider = await createClient(relayChain(network.provider), chain.node);
  const onGuest = await createClient(relayChain(chain, guest.prefix), network.provider.node);
  const linked = { ...guest, clients: { onProvider, onGuest } };
  await network.record(linked);
  return { guest: linked, chain };
}

/** Gives a guest that is on the list its name, and whatever it lacks of clients, connection and channels. */
export async function connectGuest(network: Network, slot: number): Promise<void> {
  await tidy(network);
  const guest = network.inSlot(slot);
  if (!guest) return;
  await alignNetwork(network);
  const running = await withClients(network, await network.open(guest));
  await retainMail(network, await network.running());
  const path = pathOf(network, running);
  if (path) await openLink(path, running);
}

/** Adds a guest in the free slot, and connects it. */
export function host(network: Network, add: (slot: number) => Promise<Guest>): Promise<Guest> {
  const slot = freeSlot(network);
  return intending(network, { kind: "connect", slot }, async () => {
    const guest = await add(slot);
    await connectGuest(network, slot);
    return network.inSlot(slot) ?? guest;
  });
}
