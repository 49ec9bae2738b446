// What waits between a network's chains, and the blocks that each must keep for it.

import { min } from "../../encoding/integer.ts";
import type { Engine } from "../../engine/engine.ts";
import { mailId } from "../../engine/retention.ts";
import { type Path, reversed } from "../../relayer/chain.ts";
import { channelsOf } from "../../relayer/channels.ts";
import { liveTrustOf } from "../../relayer/clients.ts";
import { awaitedOf } from "../../relayer/packets.ts";
import { pathOf } from "../guests/link.ts";
import type { Network, Running } from "../network.ts";

/** The packets and acknowledgements that a path's first chain has for the other. */
async function mailAlong(path: Path): Promise<string[]> {
  const mail: string[][] = [];
  for (const { near, far } of await channelsOf(path)) {
    if (!far) continue;
    const { unreceived } = await awaitedOf(path, { near, far });
    const { unacknowledged } = await awaitedOf(reversed(path), { near: far, far: near });
    mail.push(unreceived.map((sequence) => mailId("send_packet", near, sequence)));
    mail.push(unacknowledged.map((sequence) => mailId("write_acknowledgement", far, sequence)));
  }
  return mail.flat();
}

/** All that waits between a guest and the provider, in either direction. */
export async function waitingMail(network: Network, running: Running): Promise<string[]> {
  const path = pathOf(network, running);
  if (!path) return [];
  const [sent, received] = [await mailAlong(path), await mailAlong(reversed(path))];
  return [...sent.map((id) => `from/${id}`), ...received.map((id) => `to/${id}`)];
}

/** `paths` lead from the chain to each that follows it. */
async function retainFor(engine: Engine, paths: readonly Path[]): Promise<void> {
  const seen = engine.chain.height;
  let trusted = seen;
  for (const { to } of paths) {
    const trust = await liveTrustOf(to);
    if (trust) trusted = min(trusted, trust.client.latestHeight.revisionHeight);
  }
  const waiting = (await Promise.all(paths.map(mailAlong))).flat();
  const retention = { seen: String(seen), trusted: String(trusted), waiting };
  // If a power cut loses this, the chain goes by the one before, which keeps no less.
  await engine.amend(({ archive }) => archive.retain(retention), { durable: false });
}

/** Tells each chain which of its blocks the relayer still needs. `guests` are those that could be opened. */
export async function retainMail(network: Network, guests: readonly Running[]): Promise<void> {
  const toGuests: Path[] = [];
  for (const running of guests) {
    const path = pathOf(network, running);
    if (!path) continue;
    await retainFor(running.chain.engine, [path]);
    toGuests.push(reversed(path));
  }
  // There is no telling what a guest that did not open still needs.
  if (guests.length > 0 && guests.length === network.guests.length) await retainFor(network.provider.engine, toGuests);
}
