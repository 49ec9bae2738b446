import { parseDuration } from "../../encoding/time.ts";
import { skipTime } from "../../engine/clock.ts";
import type { Engine } from "../../engine/engine.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import type { AdvanceRequest } from "../devnet.ts";
import { guestName, type Network } from "../network.ts";
import { blocksUntilEpoch } from "../status/provider.ts";
import { intending } from "../steps/intent.ts";
import type { Heights, Intent, LocalChain } from "../storage/storage.ts";
import { alignClocks, type Plan, planTo } from "./clock.ts";
import { attend, crossIdleTime, holdBackUntil } from "./idle.ts";
import { Lockstep } from "./lockstep.ts";
import { waitingMail } from "./mail.ts";

/** A skip comes before the blocks, and tells what share of it is done. */
type OnProgress = (made: number, shareSkipped?: number) => void;
type Step<Kind> = Extract<Intent, { kind: Kind }>;

export async function planAdvance(network: Network, request: AdvanceRequest): Promise<Plan> {
  const { provider } = network;
  if (!("to" in request)) {
    const { time, blocks } = request;
    if (!Number.isSafeInteger(blocks) || blocks < 0) throw new Error(`cannot make ${blocks} blocks`);
    return { skip: parseDuration(time), blocks };
  }
  if (request.to === "epoch") {
    // Its blocks count toward the epoch. What is queued, though, must be found before they carry it out.
    await crossIdleTime(network);
    return { skip: 0n, blocks: Number(await blocksUntilEpoch(provider)) };
  }
  const next = (await provider.engine.upcoming()).find(({ kind }) => request.to === "due" || kind === request.to);
  if (next) return planTo(provider.engine, next.time);
  if (request.to === "due") throw new Error("nothing is queued for a later time");
  throw new ExplainedError("no consumer is waiting for its spawn time", [
    "A consumer waits once its file gives it a spawn_time that is yet to come.",
    "`icsd devnet status` shows each consumer, and why a launch failed.",
  ]);
}

/** The relayer's blocks count among those asked for, and it may make a few more after the last. */
async function walk(network: Network, chains: Lockstep, { heights, time }: Step<"blocks">, onProgress?: OnProgress) {
  const { engine } = network.provider;
  const isShort = ({ chain }: Engine, height = "0") => chain.height < BigInt(height);
  const start = engine.chain.height;
  await chains.relay();
  while (
    isShort(engine, heights.provider) ||
    engine.chain.tip.time < BigInt(time) ||
    chains.guests.some(({ guest, chain }) => isShort(chain.engine, heights[guest.slot]))
  ) {
    await chains.stopIfInterrupted();
    // The machine may have slept since the last block.
    await crossIdleTime(network);
    await chains.block();
    onProgress?.(Number(engine.chain.height - start));
  }
}

function heightsAfter({ provider }: Network, { guests }: Lockstep, blocks: number): Heights {
  const after = ({ engine }: LocalChain) => String(engine.chain.height + BigInt(blocks));
  return {
    provider: after(provider),
    ...Object.fromEntries(guests.map(({ guest, chain }) => [guest.slot, after(chain)])),
  };
}

export const makeBlocksUntil = (network: Network, step: Step<"blocks">): Promise<void> =>
  Lockstep.run(network, step.relay, (chains) => walk(network, chains, step));

export function skipAndAdvance(network: Network, { time, blocks, relay }: Step<"skip">, onProgress?: OnProgress) {
  return Lockstep.run(network, relay, async (chains) => {
    if (BigInt(time) > network.provider.engine.nextBlockTime) {
      await chains.relayAndSkipTo(BigInt(time), (share) => onProgress?.(0, share));
    }
    if (blocks === 0) return;
    const step = { kind: "blocks", time, heights: heightsAfter(network, chains, blocks), relay } as const;
    if (network.storage.intent) network.storage.intent = step;
    await walk(network, chains, step, onProgress);
  });
}

/** Moves every chain on one clock. A guest that cannot follow is left behind, as a trouble of the network's. */
export async function advance(
  network: Network,
  { skip, blocks }: Plan,
  { relay = true, onProgress }: { relay?: boolean; onProgress?: OnProgress } = {},
): Promise<void> {
  const { engine } = network.provider;
  if (network.guests.length === 0) return engine.advance({ skip, blocks, onProgress });
  if (blocks > 0 && engine.chain.halt) throw engine.chain.halt;
  // This refuses a skip for which the clock has no room, before any chain has moved.
  skipTime(engine.options.clock, engine.chain.tip, skip);
  await crossIdleTime(network);
  await alignNetwork(network);
  const step = { kind: "skip", time: String(engine.nextBlockTime + skip), blocks, relay } as const;
  if (!relay) await holdBackUntil(network, BigInt(step.time));
  const work = () => skipAndAdvance(network, step, onProgress);
  // A served network makes one block after another, and a chain that misses one of those has missed nothing.
  await (skip === 0n && blocks <= 1 ? work() : intending(network, step, work));
}

/** For a caller that is not within one of the devnet's operations. */
export const advanceInTurn = (network: Network, plan: Plan): Promise<void> =>
  plan.skip > 0n ? attend(network, () => advance(network, plan)) : network.turns.take(() => advance(network, plan));

export async function alignNetwork(network: Network): Promise<void> {
  const guests = await network.running();
  await alignClocks([network.provider.engine, ...guests.map(({ chain }) => chain.engine)]);
}

/** Carries what waits and updates the light clients that are due for it, with no more blocks than that takes. */
export function relay(network: Network): Promise<void> {
  const { halt } = network.provider.engine.chain;
  if (halt) throw halt;
  return Lockstep.run(network, true, async (chains) => {
    await chains.relay();
    await chains.refreshClients();
  });
}

/** Relays, and gives whether all that waited got through. Where it did not, the network has a trouble that says why. */
export async function relayAll(network: Network): Promise<boolean> {
  await relay(network);
  const guests = await network.running();
  const left = await Promise.all(guests.map((running) => waitingMail(network, running)));
  // The relayer's own blocks may have sent these. Only what outlasts another try is stuck.
  if (left.flat().length > 0) await relay(network);
  let isThrough = guests.length === network.guests.length;
  for (const [index, running] of guests.entries()) {
    const earlier = new Set(left[index]);
    const stuck = (await waitingMail(network, running)).filter((id) => earlier.has(id));
    if (stuck.length === 0) continue;
    isThrough = false;
    const waits = stuck.length === 1 ? "1 packet still waits" : `${stuck.length} packets still wait`;
    const { halt } = running.chain.engine.chain;
    network.warn(`${guestName(running.guest)}: ${waits}${halt ? `, since ${halt.message}` : ""}`);
  }
  return isThrough;
}
