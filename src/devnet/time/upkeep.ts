import { min } from "../../encoding/integer.ts";
import { LAST_TIME, type Time } from "../../encoding/time.ts";
import type { Engine } from "../../engine/engine.ts";
import { inContext } from "../../errors/explained-error.ts";
import { type Path, reversed } from "../../relayer/chain.ts";
import { liveTrustOf, updateClient } from "../../relayer/clients.ts";
import { pathOf } from "../guests/link.ts";
import { guestName, type Network, type Running } from "../network.ts";

/** A light client, and when it is next to be updated: at a time, or at a height of the chain that it follows. */
interface Ward {
  readonly running: Running;
  readonly path: Path;
  readonly followed: Engine;
  readonly time: Time;
  readonly height: bigint;
}

/** Fewer blocks between updates than this would have the relayer's own blocks call for the next. */
const FEWEST_BLOCKS = 10n;

/** Half way to its expiry, and half way to the pruning of the block that it trusts. Nothing for a client past saving. */
async function wardOf(running: Running, path: Path, followed: Engine): Promise<Ward[]> {
  const trust = await liveTrustOf(path.to);
  if (!trust) return [];
  const { client, consensus } = trust;
  const time = consensus.timestamp + client.trustingPeriod / 2n;
  const height = client.latestHeight.revisionHeight + FEWEST_BLOCKS + followed.options.keepRecent / 2n;
  return [{ running, path, followed, time, height }];
}

/** Keeps a network's light clients alive while its time moves. */
export class Upkeep {
  readonly #network: Network;
  #wards: Ward[] = [];

  constructor(network: Network) {
    this.#network = network;
  }

  async watch(guests: readonly Running[]): Promise<void> {
    for (const running of guests) {
      const path = pathOf(this.#network, running);
      if (!path) continue;
      await this.#attempt(running, () => wardOf(running, path, running.chain.engine));
      await this.#attempt(running, () => wardOf(running, reversed(path), this.#network.provider.engine));
    }
  }

  /** No skip may pass it without a block and a call of `refresh`. */
  get nextDue(): Time {
    return this.#wards.map(({ time }) => time).reduce(min, LAST_TIME);
  }

  /** Updates the clients whose turn has come. One that cannot be updated is given up. */
  async refresh(): Promise<void> {
    const { tip } = this.#network.provider.engine.chain;
    const isDue = ({ time, height, followed }: Ward) => tip.time >= time || followed.chain.height >= height;
    const due = this.#wards.filter(isDue);
    this.#wards = this.#wards.filter((ward) => !due.includes(ward));
    for (const { running, path, followed, time } of due.filter(({ running }) => !running.chain.engine.chain.halt)) {
      await this.#attempt(running, async () => {
        await updateClient(path);
        return (await wardOf(running, path, followed)).filter((ward) => ward.time > time);
      });
    }
  }

  async #attempt({ guest }: Running, work: () => Promise<Ward[]>): Promise<void> {
    try {
      this.#wards.push(...(await work()));
    } catch (error) {
      this.#network.warn(inContext(`${guestName(guest)}: could not update a light client`, error));
    }
  }
}
