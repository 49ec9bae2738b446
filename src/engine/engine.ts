import { Agenda, type Upcoming } from "#proto/icsd/upcoming";
import { CheckTxType, RequestQuery, ResponseCheckTx } from "#proto/tendermint/abci";
import type { DuplicateVoteEvidence } from "#proto/tendermint/types";
import { UPCOMING_PATH } from "../app/application.ts";
import { failureOf } from "../app/failure.ts";
import { StoredApp } from "../app/stored-app.ts";
import { roomForTxs, sizeInBlock } from "../cometbft/block-size.ts";
import { toHex } from "../encoding/bytes.ts";
import { type Duration, LAST_TIME, type Time } from "../encoding/time.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { sdkErrors } from "../errors/sdk-errors.ts";
import { keysUnder } from "../store/database/backend.ts";
import type { Snapshot } from "../store/database/snapshots.ts";
import { isImpersonated } from "../tx/transaction.ts";
import type { ExecutedBlock } from "./archive.ts";
import { type BlockContents, Chain, type ChainOptions } from "./chain.ts";
import { type Clock, HELD_CLOCK, nextBlockTime, skipTime, startClock } from "./clock.ts";
import { type HaltPoint, haltAt } from "./halt-point.ts";
import { Turns } from "./turns.ts";
import { type SigningKeys, signTwice } from "./votes.ts";

export interface EngineOptions extends ChainOptions {
  readonly clock: Clock;
  readonly haltPoint?: HaltPoint;
  /** Called only when something must be signed. */
  readonly signingKeys: () => SigningKeys;
}

export interface Advance {
  /** Skipped before the first block. */
  readonly skip?: Duration;
  readonly blocks: number;
  /** Told now and then how many blocks are made. */
  readonly onProgress?: (made: number) => void;
  /** If false, the blocks outlast the process but perhaps not a power cut, which is much quicker for a single one. */
  readonly durable?: boolean;
}

/** CometBFT's default `max_tx_bytes`. */
const MAX_TX_BYTES = 1_048_576;
/** A long advance writes the blocks of this many milliseconds as one batch. */
const BATCH_MS = 25;

const unsignedRefusal = () => sdkErrors.unauthorized("an impersonated transaction is taken only from --impersonate");

/** CometBFT's mempool refuses what no block could hold, before the app sees it. */
function requireRoom(chain: Chain, tx: Uint8Array): void {
  const { params, nextHeight } = chain.tip;
  const [size, room] = [
    sizeInBlock(tx),
    roomForTxs(params.block?.maxBytes ?? -1n, chain.validatorsAt(nextHeight).length),
  ];
  if (size <= room) return;
  throw new ExplainedError(`tx pre check: tx size is too big: ${size}, max: ${room}`, [
    "The chain's block.max_bytes leaves no more room than that beside a block's header and votes.",
  ]);
}

async function openChain(options: EngineOptions): Promise<Chain> {
  const chain = await Chain.open(options);
  if (!chain.archive.readTip()) chain.tip = startClock(options.clock, chain.tip);
  return chain;
}

/**
 * The stand-in for CometBFT: it decides when a block is made, and what is in it. Changes take turns, and each is on
 * disk before its promise resolves. Reads, through `chain`, wait for nothing.
 */
export class Engine {
  readonly options: EngineOptions;
  readonly #turns = new Turns();
  readonly #listeners = new Set<(block: ExecutedBlock) => void>();
  #chain: Chain;
  #clock: Clock;
  /** Made, and not yet on disk or announced. */
  #unsaved: ExecutedBlock[] = [];
  #isStopped = false;

  private constructor(options: EngineOptions, chain: Chain) {
    this.options = options;
    this.#chain = chain;
    this.#clock = options.clock;
  }

  static async open(options: EngineOptions): Promise<Engine> {
    const engine = new Engine(options, await openChain(options));
    if (!engine.#chain.archive.readTip()) await engine.#save();
    return engine;
  }

  /** Replaced by a revert or a reset, so it is not to be kept. */
  get chain(): Chain {
    return this.#chain;
  }

  get nextBlockTime(): Time {
    return nextBlockTime(this.#clock, this.#chain.tip);
  }

  /** Sets the wall clock back to the last block, so that the time since can be skipped in steps. Returns what ends that. */
  holdClock(): () => void {
    this.#clock = HELD_CLOCK;
    return () => {
      this.#clock = this.options.clock;
    };
  }

  /** The listener hears of each block once it is written, and must not throw. Returns what removes it. */
  onBlock(listener: (block: ExecutedBlock) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** What the app has queued, soonest first. An app that is not icsd's tells of nothing. */
  async upcoming(): Promise<readonly Upcoming[]> {
    const reply = await this.#chain.app.query(RequestQuery.create({ path: UPCOMING_PATH }));
    return reply.code === 0 ? Agenda.decode(reply.value).items : [];
  }

  /** On the wall clock, makes a block if something queued has come due since the last one. */
  async catchUp(): Promise<void> {
    if ("step" in this.options.clock) return;
    if ((await this.#quietUntil()) <= this.nextBlockTime && !this.obstacle) await this.advance({ blocks: 1 });
  }

  async #quietUntil(): Promise<Time> {
    return this.#chain.tip.quietUntil ?? (await this.upcoming())[0]?.time ?? LAST_TIME;
  }

  /** For the next `catchUp`, which only icsd's own app on the wall clock needs. */
  async #noteQuiet(): Promise<void> {
    if ("step" in this.options.clock || this.options.separateApp) return;
    this.#chain.tip = { ...this.#chain.tip, quietUntil: await this.#quietUntil() };
  }

  /** A transaction that passes its check is in a block of its own by the time that this resolves. */
  broadcast(tx: Uint8Array, { mayImpersonate = false } = {}): Promise<ResponseCheckTx> {
    return this.#change(async (chain) => {
      if (tx.length <= MAX_TX_BYTES) requireRoom(chain, tx);
      const verdict = await this.#checkTx(tx, mayImpersonate);
      if (verdict.code === 0) await this.#makeBlock({ txs: [tx] });
      return verdict;
    });
  }

  /** The verdict that `broadcast` would give. The transaction can still be sent afterwards. */
  check(tx: Uint8Array): Promise<ResponseCheckTx> {
    return this.#change(async ({ app }) => {
      const verdict = await this.#checkTx(tx, false);
      if (app instanceof StoredApp) app.current.forgetChecks();
      else if (verdict.code === 0) await this.#makeBlock();
      return verdict;
    });
  }

  /** If a block cannot be made, those before it stay. */
  advance({ skip = 0n, blocks, onProgress, durable }: Advance): Promise<void> {
    return this.#change(async (chain) => {
      if (blocks > 0 && chain.halt) throw chain.halt;
      chain.tip = skipTime(this.#clock, chain.tip, skip);
      let writing = Promise.resolve();
      let batchEnd = Date.now() + BATCH_MS;
      for (let made = 1; made <= blocks; made++) {
        await this.#makeBlock();
        if (made === blocks || Date.now() < batchEnd) continue;
        // The next blocks are made while these are written. A failed write fails every later one, the last included.
        await writing;
        writing = this.#save({ durable: false });
        writing.catch(() => {});
        onProgress?.(made);
        this.#requireRunning();
        batchEnd = Date.now() + BATCH_MS;
      }
    }, durable);
  }

  /** From the next block on. */
  setSigning(address: Uint8Array, isSigning: boolean): Promise<void> {
    return this.#change((chain) => {
      const others = chain.tip.down.filter((down) => down !== toHex(address));
      chain.tip = { ...chain.tip, down: isSigning ? others : [...others, toHex(address)] };
    });
  }

  /** Has a validator sign a rival of the latest block, and makes a block that holds the evidence. */
  doubleSign(address: Uint8Array): Promise<DuplicateVoteEvidence> {
    return this.#change(async (chain) => {
      const [block, validators] = [chain.archive.block(chain.height), chain.validatorsAt(chain.height)];
      const evidence = signTwice(block, validators, address, this.options.signingKeys());
      await this.#makeBlock({ evidence: [evidence] });
      return evidence;
    });
  }

  /** Runs work that stages writes between two blocks, and puts them on disk. */
  amend(work: (chain: Chain) => unknown, { durable = true } = {}): Promise<void> {
    return this.#change(async (chain) => {
      await work(chain);
      await this.#save({ durable });
    });
  }

  takeSnapshot(snapshot: Snapshot): Promise<void> {
    return this.#change(() => this.options.database.takeSnapshot(snapshot));
  }

  dropSnapshot(name: string): Promise<void> {
    return this.#change(() => this.options.database.dropSnapshot(name));
  }

  revertToSnapshot(name: string): Promise<void> {
    return this.#change(async () => {
      await this.options.database.revertToSnapshot(name);
      this.#chain = await Chain.open(this.options);
    });
  }

  /** Starts again from genesis, with no snapshots. The caller makes sure first that the genesis can start. */
  reset(): Promise<void> {
    const { database } = this.options;
    return this.#change(async () => {
      for (const { name } of database.snapshots()) await database.dropSnapshot(name);
      const keys: string[] = [];
      for await (const [key] of database.scan(keysUnder(""))) keys.push(key);
      for (const key of keys) database.delete(key);
      this.#chain = await openChain(this.options);
    });
  }

  /** Cuts a long advance short, and refuses every change after it. */
  stop(): void {
    this.#isStopped = true;
  }

  /** Stops, waits for the change in hand, and closes the app and the database. */
  close(): Promise<void> {
    this.stop();
    return this.#turns.take(async () => {
      await this.options.separateApp?.close();
      await this.options.database.close();
    });
  }

  #requireRunning(): void {
    if (this.#isStopped) throw new Error(`the node has stopped, at height ${this.#chain.height}`);
  }

  #change<T>(work: (chain: Chain) => T | Promise<T>, durable = true): Promise<T> {
    return this.#turns.take(async () => {
      this.#requireRunning();
      const before = this.#chain.tip;
      try {
        return await work(this.#chain);
      } finally {
        if (this.#chain.tip !== before) await this.#noteQuiet().finally(() => this.#save({ durable }));
      }
    });
  }

  /** Why the next block cannot be made, if it cannot. */
  get obstacle(): Error | undefined {
    const { halt, tip } = this.#chain;
    return halt ?? haltAt(this.options.haltPoint, { height: tip.nextHeight, time: this.nextBlockTime });
  }

  async #checkTx(tx: Uint8Array, mayImpersonate: boolean): Promise<ResponseCheckTx> {
    const { code, codespace } = sdkErrors.txTooLarge;
    if (tx.length > MAX_TX_BYTES) return ResponseCheckTx.create({ code, codespace });
    // The app cannot tell the home's own user from a stranger on an open port.
    if (!mayImpersonate && isImpersonated(tx)) return ResponseCheckTx.create(failureOf(unsignedRefusal()));
    // A check counts the sender's sequence up, and only a block would set it right again.
    const obstacle = this.obstacle;
    if (obstacle) throw obstacle;
    // A Go app that has restarted checks against height 0 and no time, until its first block.
    if (this.options.separateApp && !this.#chain.hasGrown) await this.#makeBlock();
    return this.#chain.app.checkTx({ tx, type: CheckTxType.NEW });
  }

  async #makeBlock(contents?: BlockContents): Promise<void> {
    const time = this.nextBlockTime;
    const halt = haltAt(this.options.haltPoint, { height: this.#chain.tip.nextHeight, time });
    if (halt) throw halt;
    const block = await this.#chain.extend(time, contents);
    if (this.#listeners.size > 0) this.#unsaved.push(block);
  }

  async #save({ durable = true } = {}): Promise<void> {
    this.#chain.archive.writeTip(this.#chain.tip);
    const blocks = this.#unsaved.splice(0);
    await this.options.database.flush({ durable });
    for (const block of blocks) for (const listener of this.#listeners) listener(block);
  }
}
