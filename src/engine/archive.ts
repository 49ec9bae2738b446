import { BlockOutline, BlockRecord, Tip } from "#proto/icsd/engine";
import { ResponseFinalizeBlock, type TxResult } from "#proto/tendermint/abci";
import { type Validator, ValidatorSet } from "#proto/tendermint/types";
import { digestHex, sha256 } from "../crypto/hash.ts";
import { fromUtf8, NO_BYTES, toHex, toUtf8 } from "../encoding/bytes.ts";
import type { MessageType } from "../encoding/protobuf/descriptor.ts";
import { keysUnder } from "../store/database/backend.ts";
import type { Database } from "../store/database/database.ts";
import { memoize } from "../structures/memoize.ts";

/** What a relayer needed of a chain when it last looked. A chain that none has looked at keeps nothing for one. */
export interface Retention {
  /** The chain's height then. Whatever was sent or answered since may still wait. */
  readonly seen: string;
  /** The lowest height at which another chain's light client stands. */
  readonly trusted: string;
  /** The packets and acknowledgements that waited, each by its `mailId`. */
  readonly waiting: readonly string[];
}

/** A block, and what the app made of it. */
export interface ExecutedBlock {
  readonly block: BlockRecord;
  readonly results: ResponseFinalizeBlock;
}

/** One attribute of an event, as a query names it. */
export interface Term {
  readonly tag: string;
  readonly value: string;
}

const REMEMBERED_SETS = 8;

const sortable = (height: bigint): string => height.toString().padStart(19, "0");

const keys = {
  tip: "engine/tip",
  retention: "engine/retention",
  block: (height: bigint) => `engine/block/${sortable(height)}`,
  results: (height: bigint) => `engine/results/${sortable(height)}`,
  validators: (since: bigint) => `engine/validators/${sortable(since)}`,
  witnesses: (height: bigint) => `engine/witnesses/${sortable(height)}`,
  blockByHash: (hash: Uint8Array) => `engine/hash/${toHex(hash)}`,
  txByHash: (hash: Uint8Array) => `engine/tx/${toHex(hash)}`,
  /** Followed by the height of each block with such a transaction, or with any where there is no term. */
  txsWith: (term?: Term) =>
    `engine/txs/${term ? digestHex("sha256", `${term.tag}=${term.value}`).slice(0, 16) : "any"}/`,
};

const encodeSet = (validators: readonly Validator[]) => ValidatorSet.encode(ValidatorSet.create({ validators }));

function txIndexKeys(height: bigint, results: ResponseFinalizeBlock): string[] {
  const terms = results.txResults
    .flatMap(({ events }) => events)
    .flatMap(({ type, attributes }) => attributes.map(({ key, value }) => ({ tag: `${type}.${key}`, value })));
  return [undefined, ...terms].map((term) => keys.txsWith(term) + sortable(height));
}

/** A block's transactions, each with its result. */
export const txsOf = ({ block, results }: ExecutedBlock): TxResult[] =>
  results.txResults.map((result, index) => ({
    height: block.header.height,
    index,
    tx: block.txs[index] ?? NO_BYTES,
    result,
  }));

/** The engine's records: blocks, results, validator sets and their indexes. Writes are staged, and not flushed. */
export class Archive {
  readonly #database: Database;
  #retention: Retention | undefined;

  /** The set that began to sign at this height. */
  readonly validators = memoize(
    (since: bigint): readonly Validator[] => this.#require(ValidatorSet, keys.validators(since)).validators,
    REMEMBERED_SETS,
  );

  constructor(database: Database) {
    this.#database = database;
    const record = database.get(keys.retention);
    this.#retention = record && JSON.parse(fromUtf8(record));
  }

  get retention(): Retention | undefined {
    return this.#retention;
  }

  retain(retention: Retention): void {
    this.#retention = retention;
    this.#database.set(keys.retention, toUtf8(JSON.stringify(retention)));
  }

  /** `undefined` before the chain has started. */
  readTip(): Tip | undefined {
    return this.#read(Tip, keys.tip);
  }

  writeTip(tip: Tip): void {
    this.#database.set(keys.tip, Tip.encode(tip));
  }

  findBlock(height: bigint): BlockRecord | undefined {
    return this.#read(BlockRecord, keys.block(height));
  }

  block(height: bigint): BlockRecord {
    return this.#require(BlockRecord, keys.block(height));
  }

  results(height: bigint): ResponseFinalizeBlock {
    return this.#require(ResponseFinalizeBlock, keys.results(height));
  }

  executed(height: bigint): ExecutedBlock {
    return { block: this.block(height), results: this.results(height) };
  }

  heightOfBlock(hash: Uint8Array): bigint | undefined {
    return this.#heightAt(keys.blockByHash(hash));
  }

  heightOfTx(hash: Uint8Array): bigint | undefined {
    return this.#heightAt(keys.txByHash(hash));
  }

  /** In rising order. Terms are indexed by a short hash, so the caller must still check each transaction. */
  async heightsOfTxs(term?: Term): Promise<bigint[]> {
    const [prefix, heights] = [keys.txsWith(term), [] as bigint[]];
    for await (const [key] of this.#database.scan(keysUnder(prefix))) heights.push(BigInt(key.slice(prefix.length)));
    return heights;
  }

  addValidators(since: bigint, validators: readonly Validator[]): void {
    this.#database.set(keys.validators(since), encodeSet(validators));
  }

  /** Keeps the validators of one height for good. */
  addWitnesses(height: bigint, validators: readonly Validator[]): void {
    this.#database.set(keys.witnesses(height), encodeSet(validators));
  }

  witnesses(height: bigint): readonly Validator[] | undefined {
    return this.#read(ValidatorSet, keys.witnesses(height))?.validators;
  }

  add({ block, results }: ExecutedBlock): void {
    const { height } = block.header;
    const pointer = toUtf8(String(height));
    this.#database.set(keys.block(height), BlockRecord.encode(block));
    this.#database.set(keys.results(height), ResponseFinalizeBlock.encode(results));
    this.#database.set(keys.blockByHash(block.id.hash), pointer);
    if (block.txs.length === 0) return;
    for (const tx of block.txs) this.#database.set(keys.txByHash(sha256(tx)), pointer);
    for (const key of txIndexKeys(height, results)) this.#database.set(key, NO_BYTES);
  }

  /** Forgets the oldest block. Its record stays until the next one goes, which carries its commit. */
  prune(height: bigint): void {
    const block = this.#require(BlockOutline, keys.block(height));
    if (block.txs.length > 0) {
      for (const key of txIndexKeys(height, this.results(height))) this.#database.delete(key);
      for (const hash of block.txs.map(sha256)) {
        if (this.heightOfTx(hash) === height) this.#database.delete(keys.txByHash(hash));
      }
    }
    this.#database.delete(keys.results(height));
    this.#database.delete(keys.blockByHash(block.id.hash));

    const previous = block.validatorsSince === height ? this.findBlock(height - 1n) : undefined;
    if (previous) this.#database.delete(keys.validators(previous.validatorsSince));
    this.#database.delete(keys.block(height - 1n));
  }

  #heightAt(key: string): bigint | undefined {
    const pointer = this.#database.get(key);
    return pointer && BigInt(fromUtf8(pointer));
  }

  #read<T>(type: MessageType<T>, key: string): T | undefined {
    const bytes = this.#database.get(key);
    return bytes && type.decode(bytes);
  }

  #require<T>(type: MessageType<T>, key: string): T {
    const record = this.#read(type, key);
    if (!record) throw new Error(`the store is damaged: ${key} is missing`);
    return record;
  }
}
