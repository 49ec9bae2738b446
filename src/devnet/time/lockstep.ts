import { min } from "../../encoding/integer.ts";
import { formatTimeToSecond, type Time } from "../../encoding/time.ts";
import type { ExecutedBlock } from "../../engine/archive.ts";
import type { Engine } from "../../engine/engine.ts";
import { ExplainedError, inContext } from "../../errors/explained-error.ts";
import { relayLink } from "../guests/link.ts";
import { guestName, type Network, type Running } from "../network.ts";
import { alignClocks, commonTime, skipTo } from "./clock.ts";
import { retainMail } from "./mail.ts";
import { Upkeep } from "./upkeep.ts";

const RELAYED_EVENTS = new Set([
  "send_packet",
  "channel_open_init",
  "channel_close_init",
  "channel_close",
  "connection_open_init",
]);

/** The blocks that relay for one guest may send to another. */
const RELAY_PASSES = 2;

/** How often a long step tells the chains what they may prune. */
const BLOCKS_BETWEEN_RETENTIONS = 500;

const callsForRelay = ({ results }: ExecutedBlock): boolean =>
  [results, ...results.txResults].some(({ events }) => events.some(({ type }) => RELAYED_EVENTS.has(type)));

/** Moves a network's chains together for the length of one step, with the relayer at work between blocks or not. */
export class Lockstep {
  readonly #network: Network;
  readonly #upkeep: Upkeep | undefined;
  readonly #opened: readonly Running[];
  #guests: readonly Running[];
  #blocks = 0;
  /** What was sent before this step is not known, so the relayer looks once in any case. */
  #hasMail = true;

  private constructor(network: Network, guests: readonly Running[], relay: boolean) {
    this.#network = network;
    this.#opened = guests;
    this.#guests = guests;
    this.#upkeep = relay ? new Upkeep(network) : undefined;
  }

  static async run(network: Network, relay: boolean, work: (chains: Lockstep) => Promise<void>): Promise<void> {
    const chains = new Lockstep(network, await network.running(), relay);
    const listener = (block: ExecutedBlock) => {
      chains.#hasMail ||= callsForRelay(block);
    };
    const removers = chains.#engines.map((engine) => engine.onBlock(listener));
    try {
      if (!network.provider.engine.chain.archive.retention) await chains.#retainMail();
      await chains.#upkeep?.watch(chains.#guests);
      await work(chains);
      // The provider is kept level with a guest that the relayer has taken further.
      await alignClocks(chains.#engines);
      await chains.#retainMail();
    } finally {
      for (const remove of removers) remove();
    }
  }

  /** Those that still move: a guest that fails to make a block is left behind. */
  get guests(): readonly Running[] {
    return this.#guests;
  }

  get #engines(): Engine[] {
    return [this.#network.provider.engine, ...this.#guests.map(({ chain }) => chain.engine)];
  }

  /** For a point between two rounds of blocks, from which any later step can go on. */
  async stopIfInterrupted(): Promise<void> {
    if (!this.#network.isInterrupted) return;
    await alignClocks(this.#engines);
    const { height, tip } = this.#network.provider.engine.chain;
    throw new ExplainedError(`interrupted at height ${height}, ${formatTimeToSecond(tip.time)}`, [
      "What was done is kept, and the rest of the advance is dropped.",
    ]);
  }

  /** Carries whatever has been sent. */
  async relay(): Promise<void> {
    if (!this.#upkeep || this.#network.provider.engine.chain.halt) return;
    for (let pass = 0; pass < RELAY_PASSES && this.#hasMail; pass++) {
      this.#hasMail = false;
      for (const running of this.#guests) await relayLink(this.#network, running);
    }
  }

  /** One block on every chain, at one time. */
  async block(): Promise<void> {
    await alignClocks(this.#engines);
    await this.#network.provider.engine.advance({ blocks: 1, durable: false });
    for (const running of this.#guests) {
      await running.chain.engine.advance({ blocks: 1, durable: false }).catch((error) => {
        this.#network.warn(inContext(`${guestName(running.guest)} makes no blocks`, error));
        this.#guests = this.#guests.filter((other) => other !== running);
      });
    }
    await this.relay();
    await this.refreshClients();
    if (++this.#blocks % BLOCKS_BETWEEN_RETENTIONS === 0) await this.#retainMail();
  }

  /** Where this fails, the chains go on keeping all that they kept. */
  #retainMail(): Promise<void> {
    return retainMail(this.#network, this.#opened).catch((error) =>
      this.#network.warn(inContext("could not tell which blocks the relayer needs", error)),
    );
  }

  async refreshClients(): Promise<void> {
    await this.#upkeep?.refresh();
  }

  /** When a light client next needs a block, or a classic consumer has a change to report. */
  async #nextStop(upkeep: Upkeep): Promise<Time> {
    const agendas = await Promise.all(this.#guests.map(({ chain }) => chain.engine.upcoming()));
    const maturities = agendas.flat().filter(({ kind }) => kind === "maturity");
    return maturities.map(({ time }) => time).reduce(min, upkeep.nextDue);
  }

  /** Skips so that the next block is at this time, stopping for a block wherever the relayer needs one. */
  async relayAndSkipTo(time: Time, onProgress?: (share: number) => void): Promise<void> {
    // What waits goes first, or the skip might time it out.
    await this.relay();
    const start = commonTime(this.#engines);
    const upkeep = this.#network.provider.engine.chain.halt ? undefined : this.#upkeep;
    while (upkeep && commonTime(this.#engines) < time) {
      const stop = await this.#nextStop(upkeep);
      if (stop >= time) break;
      await this.stopIfInterrupted();
      for (const engine of this.#engines) await skipTo(engine, stop);
      await this.block();
      onProgress?.(Number(stop - start) / Number(time - start));
    }
    for (const engine of this.#engines) await skipTo(engine, time);
  }
}
