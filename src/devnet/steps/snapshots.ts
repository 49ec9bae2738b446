// A snapshot of a network is one of the same name on each of its chains. The provider's says which chains those are.

import { rehearseGenesis } from "../../engine/home-engine.ts";
import { ExplainedError, messageOf } from "../../errors/explained-error.ts";
import type { Position, SnapshotStatus } from "../devnet.ts";
import { guestName, type Network } from "../network.ts";
import { positionOf } from "../status/provider.ts";
import type { Intent } from "../storage/storage.ts";
import { intending } from "./intent.ts";

const NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.-]{0,39}$/u;

type Note = Position & { readonly slots: readonly number[] };

const notesOf = ({ provider }: Network): (Note & { name: string })[] =>
  provider.engine.options.database.snapshots().map(({ name, note }) => ({ name, ...JSON.parse(note) }));

/** Oldest first. */
export const listSnapshots = (network: Network): SnapshotStatus[] =>
  notesOf(network).map(({ name, height, time }) => ({ name, height, time }));

/** Names the guests that run, and deletes those that neither run nor are in a snapshot. */
export const tidy = (network: Network): Promise<void> =>
  network.arrange(notesOf(network).flatMap(({ slots }) => slots));

function requireSnapshot(network: Network, name: string): SnapshotStatus {
  const snapshots = listSnapshots(network);
  const found = snapshots.find((snapshot) => snapshot.name === name);
  if (found) return found;
  const names = snapshots.map((snapshot) => snapshot.name).join(", ");
  throw new ExplainedError(`there is no snapshot called ${JSON.stringify(name)}`, [
    names ? `There are: ${names}` : "Take one with `icsd devnet snapshot NAME`.",
  ]);
}

function refuseBinaries({ guests }: Network): void {
  const guest = guests.find(({ binary }) => binary !== undefined);
  if (!guest) return;
  throw new ExplainedError(
    `${guestName(guest)} runs ${guest.binary}, which keeps a state of its own that icsd can neither save nor restore`,
    ["A snapshot covers every chain or none. `icsd devnet reset` starts again without that consumer."],
  );
}

/** All are opened before any is changed. */
const guestEngines = async (network: Network) =>
  (await Promise.all(network.guests.map((guest) => network.open(guest)))).map(({ chain }) => chain.engine);

type Step = Extract<Intent, { kind: "snapshot" | "revert" | "drop-snapshot" | "reset" }>;

export async function applyToAll(network: Network, step: Step): Promise<void> {
  const { engine } = network.provider;
  if (step.kind === "snapshot") {
    for (const guest of await guestEngines(network)) await guest.takeSnapshot({ name: step.name, note: "" });
    const note: Note = { ...positionOf(engine), slots: network.guests.map(({ slot }) => slot) };
    await engine.takeSnapshot({ name: step.name, note: JSON.stringify(note) });
  } else if (step.kind === "revert") {
    await engine.revertToSnapshot(step.name);
    for (const guest of await guestEngines(network)) await guest.revertToSnapshot(step.name);
  } else if (step.kind === "drop-snapshot") {
    await engine.dropSnapshot(step.name);
    for (const { chain } of await network.running()) await chain.engine.dropSnapshot(step.name);
  } else await engine.reset();
  await tidy(network);
}

const take = (network: Network, step: Step): Promise<void> => intending(network, step, () => applyToAll(network, step));

export async function takeSnapshot(network: Network, name: string): Promise<SnapshotStatus> {
  if (!NAME.test(name)) {
    throw new ExplainedError(`${JSON.stringify(name)} cannot name a snapshot`, [
      "Use up to 40 letters, digits, dots, dashes and underscores.",
    ]);
  }
  refuseBinaries(network);
  await take(network, { kind: "snapshot", name });
  return requireSnapshot(network, name);
}

export async function revert(network: Network, name: string): Promise<SnapshotStatus> {
  const snapshot = requireSnapshot(network, name);
  refuseBinaries(network);
  await take(network, { kind: "revert", name });
  return snapshot;
}

export async function dropSnapshot(network: Network, name: string): Promise<SnapshotStatus> {
  const snapshot = requireSnapshot(network, name);
  await take(network, { kind: "drop-snapshot", name });
  return snapshot;
}

/** Starts the provider again from its genesis, alone. */
export async function reset(network: Network): Promise<Position> {
  const { engine, home } = network.provider;
  await rehearseGenesis(engine.options.genesis()).catch((cause) => {
    const source = home?.genesis ?? "the genesis";
    throw new ExplainedError(messageOf(cause), [`No chain can start from ${source}`, "Nothing was changed."]);
  });
  await take(network, { kind: "reset" });
  return positionOf(engine);
}
