import { fromUtf8, toUtf8 } from "../encoding/bytes.ts";
import type { Time } from "../encoding/time.ts";
import { Turns } from "../engine/turns.ts";
import { AT_ONCE, readUpkeepNote, writeUpkeepNote } from "../engine/upkeep-note.ts";
import { ExplainedError, inContext, messageOf } from "../errors/explained-error.ts";
import type { DevnetStorage, Guest, LocalChain } from "./storage/storage.ts";

/** A guest, open. */
export interface Running {
  readonly guest: Guest;
  readonly chain: LocalChain;
}

/** The list lies in the provider's store, so that its snapshots cover it. */
const GUESTS_KEY = "devnet/guests";

/** On one line, although a consumer's owner may have put a line break in its chain id. */
export const guestName = ({ consumerId, chainId }: Guest): string =>
  consumerId === undefined ? `Standalone chain ${chainId}` : `Consumer ${consumerId} (${chainId.replace(/\s/g, " ")})`;

/** A provider, and the chains that run beside it. */
export class Network {
  readonly provider: LocalChain;
  readonly storage: DevnetStorage;
  /** Operations take turns, since most are several steps on several chains. */
  readonly turns = new Turns();
  /** Where `icsd start` serves each guest, by its slot. */
  readonly urls = new Map<number, Readonly<Record<string, string>>>();
  /** Called when the list of guests may have changed, and before those that have left it are closed. */
  onChange: (() => Promise<void>) | undefined;
  readonly #open = new Map<number, Promise<LocalChain>>();
  readonly #troubles = new Set<string>();
  isInterrupted = false;
  #upkeepDue: Time;

  constructor(provider: LocalChain, storage: DevnetStorage) {
    this.provider = provider;
    this.storage = storage;
    this.#upkeepDue = provider.home ? readUpkeepNote(provider.home) : AT_ONCE;
  }

  /** When the light clients must next be looked at, by the machine's clock. */
  get upkeepDue(): Time {
    return this.#upkeepDue;
  }

  set upkeepDue(due: Time) {
    if (this.provider.home && due !== this.#upkeepDue) writeUpkeepNote(this.provider.home, due);
    this.#upkeepDue = due;
  }

  get guests(): readonly Guest[] {
    const record = this.provider.engine.options.database.get(GUESTS_KEY);
    return record ? JSON.parse(fromUtf8(record)) : [];
  }

  /** Adds a guest to the list, or replaces its entry. */
  async record(guest: Guest): Promise<void> {
    const guests = [...this.guests.filter(({ slot }) => slot !== guest.slot), guest].sort((a, b) => a.slot - b.slot);
    const { engine } = this.provider;
    await engine.amend(() => engine.options.database.set(GUESTS_KEY, toUtf8(JSON.stringify(guests))));
  }

  inSlot(slot: number): Guest | undefined {
    return this.guests.find((guest) => guest.slot === slot);
  }

  /** By its consumer id, or a standalone chain by its chain id. */
  find(name: string): Guest {
    const found = this.guests.find(({ consumerId, chainId }) => (consumerId ?? chainId) === name);
    if (found) return found;
    throw new ExplainedError(`consumer ${name} does not run on this devnet`, [
      `Start it with \`icsd devnet start-consumer ${name}\`. \`icsd devnet status\` shows the chains that run.`,
    ]);
  }

  async open(guest: Guest): Promise<Running> {
    const opening = this.#open.get(guest.slot) ?? this.storage.open(guest);
    this.#open.set(guest.slot, opening);
    try {
      return { guest, chain: await opening };
    } catch (error) {
      this.#open.delete(guest.slot);
      throw inContext(`${guestName(guest)} cannot run`, error);
    }
  }

  /** The guests that can be opened. One that cannot is a trouble, and holds up no other. */
  async running(): Promise<Running[]> {
    const opened = await Promise.all(this.guests.map((guest) => this.open(guest).catch((error) => this.warn(error))));
    return opened.flatMap((running) => running ?? []);
  }

  /** Once the signal comes, an advance ends after the blocks in hand, and the rest of it is dropped. */
  interruptAt(signal: Promise<void> | undefined): void {
    void signal?.then(() => {
      this.isInterrupted = true;
    });
  }

  /** Notes something that a step had to leave undone. */
  warn(trouble: unknown): undefined {
    this.#troubles.add(messageOf(trouble));
  }

  /** Each is given once. */
  takeTroubles(): string[] {
    const troubles = [...this.#troubles];
    this.#troubles.clear();
    return troubles;
  }

  /** Brings the storage into line with the list of guests. `held` are the slots that snapshots need. */
  async arrange(held: readonly number[]): Promise<void> {
    const listed = this.guests.map(({ slot }) => slot);
    await this.onChange?.();
    await this.#close((slot) => !listed.includes(slot));
    this.storage.arrange(this.guests, new Set([...listed, ...held]));
  }

  /** Cuts a long step short, and closes every chain. The provider goes last: its lock stands for the whole network. */
  async close(): Promise<void> {
    this.provider.engine.stop();
    await this.turns.take(() => this.#close(() => true)).finally(() => this.provider.engine.close());
  }

  /** For the work that makes a network ready. Nobody else has it yet, so it is closed if that fails. */
  readying<T>(work: () => Promise<T>): Promise<T> {
    return work().catch((error) => this.close().then(() => Promise.reject(error)));
  }

  /** A damaged store fails as it closes, which must not keep the others open. */
  async #close(isDone: (slot: number) => boolean): Promise<void> {
    const closings = Array.from(this.#open, async ([slot, opening]) => {
      if (!isDone(slot)) return;
      this.#open.delete(slot);
      await (await opening.catch(() => undefined))?.engine.close();
    });
    await Promise.allSettled(closings);
    await Promise.all(closings);
  }
}
