// The wall clock runs on while nobody uses a devnet. Its chains have made no block since, so that time can still be
// crossed as a skip is, provided that this comes before any block at the present time.

import { fromUtf8, toUtf8 } from "../../encoding/bytes.ts";
import { max, min } from "../../encoding/integer.ts";
import { HOUR, LAST_TIME, type Time } from "../../encoding/time.ts";
import { wallTime } from "../../engine/clock.ts";
import { AT_ONCE } from "../../engine/upkeep-note.ts";
import { reversed, type Side } from "../../relayer/chain.ts";
import { expiryOf, liveTrustOf } from "../../relayer/clients.ts";
import { pathOf } from "../guests/link.ts";
import type { Network } from "../network.ts";
import { commonTime } from "./clock.ts";
import { Lockstep } from "./lockstep.ts";

/** In the provider's store, so that its snapshots cover it. */
const HELD_BACK_KEY = "devnet/held-back";

/** A client may come to need care in ways that no operation sees, such as its recovery by governance. */
const LONGEST_BETWEEN_LOOKS = HOUR;

const isOnWallClock = ({ provider }: Network): boolean => "now" in provider.engine.options.clock;

/** Time that is skipped without the relayer was meant to age the clients, and is not made up for. */
export async function holdBackUntil(network: Network, time: Time): Promise<void> {
  const { engine } = network.provider;
  if (!isOnWallClock(network)) return;
  await engine.amend(() => engine.options.database.set(HELD_BACK_KEY, toUtf8(String(time))));
}

function heldBackUntil({ provider }: Network): Time {
  const record = provider.engine.options.database.get(HELD_BACK_KEY);
  return record ? BigInt(fromUtf8(record)) : 0n;
}

/** When idleness has taken half of the life that was left to a client. Never, for one that is past saving. */
async function halfSpent(side: Side, heldBack: Time): Promise<Time> {
  const trust = await liveTrustOf(side);
  if (!trust || expiryOf(trust) <= heldBack) return LAST_TIME;
  return (max(trust.consensus.timestamp, heldBack) + expiryOf(trust)) / 2n;
}

/** The chains, and when each client needs a block of those that can make one. */
async function look(network: Network) {
  const { engine } = network.provider;
  // A guest that cannot run is reported by the operation that needs it.
  const opened = await Promise.all(network.guests.map((guest) => network.open(guest).catch(() => undefined)));
  const guests = opened.flatMap((running) => running ?? []);
  const paths = guests
    .filter(({ chain }) => !engine.obstacle && !chain.engine.obstacle)
    .flatMap((running) => pathOf(network, running) ?? [])
    .flatMap((path) => [path, reversed(path)]);
  const times = await Promise.all(paths.map(({ to }) => halfSpent(to, heldBackUntil(network))));
  return { engines: [engine, ...guests.map(({ chain }) => chain.engine)], times };
}

/** A client that was due by `tried` could not be updated, and trying at every command would only make blocks. */
async function planNextLook(network: Network, tried: Time = 0n): Promise<void> {
  if (network.storage.slots().length === 0) return;
  if (!isOnWallClock(network)) network.upkeepDue = AT_ONCE;
  else if (network.guests.length === 0) network.upkeepDue = LAST_TIME;
  else {
    const { engines, times } = await look(network);
    const due = times.filter((time) => time > tried).reduce(min, LAST_TIME);
    network.upkeepDue = wallTime() + min(due - commonTime(engines), LONGEST_BETWEEN_LOOKS);
  }
}

const isLookDue = (network: Network): boolean =>
  isOnWallClock(network) && network.upkeepDue <= wallTime() && network.storage.slots().length > 0;

/** Brings the chains up to the wall clock, with a block wherever a light client needed one on the way. */
export async function crossIdleTime(network: Network): Promise<void> {
  if (!isLookDue(network)) return;
  const { engines, times } = await look(network);
  const now = commonTime(engines);
  if (times.some((time) => time <= now)) {
    const releases = engines.map((engine) => engine.holdClock());
    try {
      await Lockstep.run(network, true, (chains) => chains.relayAndSkipTo(now));
    } finally {
      for (const release of releases) release();
    }
  }
  await planNextLook(network, now);
}

/** For a caller that is about to use one chain, outside the devnet's operations. It waits only if a look is due. */
export async function wake(network: Network): Promise<void> {
  if (isLookDue(network)) await network.turns.take(() => crossIdleTime(network));
}

/** Takes the network's turn for work that may change which clients there are, or when they need care. */
export const attend = <T>(network: Network, work: () => Promise<T>): Promise<T> =>
  network.turns.take(async () => {
    try {
      const result = await work();
      await planNextLook(network);
      return result;
    } catch (error) {
      network.upkeepDue = AT_ONCE;
      throw error;
    }
  });
