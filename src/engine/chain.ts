import { type BlockRecord, Tip } from "#proto/icsd/engine";
import type { ValidatorUpdate } from "#proto/tendermint/abci";
import type { ConsensusParams, DuplicateVoteEvidence, Validator } from "#proto/tendermint/types";
import type { Application } from "../app/application.ts";
import { toHex, toUtf8 } from "../encoding/bytes.ts";
import { max } from "../encoding/integer.ts";
import { stringifyJson } from "../encoding/json/stringify.ts";
import type { Time } from "../encoding/time.ts";
import { ExplainedError, messageOf } from "../errors/explained-error.ts";
import type { Database } from "../store/database/database.ts";
import { Archive, type ExecutedBlock } from "./archive.ts";
import type { Genesis } from "./genesis.ts";
import { blockAfter, resultsHash } from "./header.ts";
import { isNeeded } from "./retention.ts";
import { absentAmong, applyUpdates, commitInfoOf, EmptySet, haltOf, proposerAt } from "./validators.ts";
import { misbehaviorOf, type SigningKeys } from "./votes.ts";

export type Log = (message: string) => void;

const KEPT_NOTES = 20;

export interface ChainOptions {
  readonly database: Database;
  /** Called again after a revert, which leaves the old app with caches of another state. */
  readonly openApp: (log: Log) => Application | Promise<Application>;
  /** Called only for a chain that has not started. */
  readonly genesis: () => Genesis;
  /** How many blocks before the latest are kept. */
  readonly keepRecent: bigint;
  readonly log?: Log;
  /** Where given, a validator whose key is not among these counts as down. */
  readonly requiredKeys?: () => SigningKeys;
  /** Given where the app's state is not in `database`, so that a block cannot be one batch with it. */
  readonly separateApp?: { close(): Promise<void> };
}

export interface BlockContents {
  readonly txs?: readonly Uint8Array[];
  readonly evidence?: readonly DuplicateVoteEvidence[];
  /** For a chain's first block: who signed the one before it. */
  readonly earlierSigners?: readonly Validator[];
}

/** An app repeats its parameters with every block. Where they are the same, so is the object, and its hash is known. */
function updateParams(params: ConsensusParams, updates: ConsensusParams | undefined): ConsensusParams {
  const changed = Object.entries(updates ?? {}).filter(
    ([name, section]) => section && section !== Reflect.get(params, name),
  );
  return changed.length === 0 ? params : { ...params, ...Object.fromEntries(changed) };
}

async function initChain(app: Application, archive: Archive, genesis: Genesis): Promise<Tip> {
  const { chainId, genesisTime: time, initialHeight, consensusParams, validators } = genesis;
  const appStateBytes = toUtf8(stringifyJson(genesis.appState));
  const reply = await app.initChain({ time, chainId, consensusParams, validators, appStateBytes, initialHeight });
  const first = reply.validators.length > 0 ? reply.validators : validators;
  if (first.length === 0) throw new Error("validator set is nil in genesis and still empty after InitChain");
  archive.addValidators(initialHeight, applyUpdates([], first));
  return Tip.create({
    chainId,
    earliestHeight: initialHeight,
    nextHeight: initialHeight,
    time,
    appHash: reply.appHash.length > 0 ? reply.appHash : genesis.appHash,
    params: updateParams(consensusParams, reply.consensusParams),
    validatorsSince: initialHeight,
    nextValidatorsSince: initialHeight,
  });
}

/** An app and its blocks. It stages what it writes, and leaves time, order and flushing to the engine. */
export class Chain {
  readonly app: Application;
  readonly archive: Archive;
  tip = Tip.create();
  readonly #options: ChainOptions;
  #lastBlock: BlockRecord | undefined;
  /** What has been logged since the latest block began. */
  #notes: string[] = [];

  private constructor(options: ChainOptions, app: Application) {
    this.#options = options;
    this.app = app;
    this.archive = new Archive(options.database);
  }

  /** A chain that has not started gets its first block, an empty one at the genesis time. */
  static async open(options: ChainOptions): Promise<Chain> {
    const chain: Chain = new Chain(options, await options.openApp((message) => chain.#log(message)));
    const tip = chain.archive.readTip();
    const lastBlockHeight = chain.app.height ?? (await chain.app.info()).lastBlockHeight;
    const height = tip ? tip.nextHeight - 1n : 0n;
    if (tip && options.separateApp && lastBlockHeight < height) await chain.#replay(tip, lastBlockHeight);
    else if (lastBlockHeight !== height) {
      throw new ExplainedError(`the app is at height ${lastBlockHeight}, and the home's blocks end at ${height}`, [
        "Another consensus engine has run this app. Name that node with --node,",
        "or start again from genesis with `icsd comet unsafe-reset-all`.",
      ]);
    }
    if (tip) chain.tip = tip;
    else await chain.#start(options.genesis());
    return chain;
  }

  async #start(genesis: Genesis): Promise<void> {
    this.tip = await initChain(this.app, this.archive, genesis);
    this.tip = { ...this.tip, notes: this.#notes.map((text) => ({ height: genesis.initialHeight, text })) };
    // Without signers, the rewards of an export's last block would go to the community pool.
    const earlierSigners = genesis.isExport ? this.validatorsAt(this.tip.nextHeight) : [];
    await this.extend(this.tip.time, { earlierSigners });
  }

  get height(): bigint {
    return this.tip.nextHeight - 1n;
  }

  /** The oldest height that `keepRecent` keeps. Older blocks may be there for a relayer, without their state. */
  get earliestRecent(): bigint {
    return max(this.tip.earliestHeight, this.height - this.#options.keepRecent);
  }

  /** Whether it has made a block since it was opened. */
  get hasGrown(): boolean {
    return this.#lastBlock !== undefined;
  }

  /** Why the next block cannot be made, if it cannot. */
  get halt(): ExplainedError | undefined {
    const validators = this.validatorsAt(this.tip.nextHeight);
    return this.app.halt ?? haltOf(validators, this.#absentAmong(validators));
  }

  /** Of a chain that is halted, the one whose turn it would be. */
  get nextProposer(): Validator {
    const validators = this.validatorsAt(this.tip.nextHeight);
    return proposerAt(this.tip.nextHeight, validators, this.halt ? [] : this.#absentAmong(validators));
  }

  /** Known up to two heights past the latest. */
  validatorsAt(height: bigint): readonly Validator[] {
    const { nextHeight, validatorsSince, nextValidatorsSince } = this.tip;
    if (height < nextHeight) return this.archive.validators(this.archive.block(height).validatorsSince);
    return this.archive.validators(height === nextHeight ? validatorsSince : nextValidatorsSince);
  }

  async extend(
    time: Time,
    { txs = [], evidence = [], earlierSigners = [] }: BlockContents = {},
  ): Promise<ExecutedBlock> {
    const { tip, halt } = this;
    if (halt) throw halt;
    const [validators, nextValidators] = [this.validatorsAt(tip.nextHeight), this.validatorsAt(tip.nextHeight + 1n)];
    const absent = this.#absentAmong(validators);
    const last = this.#lastBlock ?? this.archive.findBlock(this.height);
    const block = blockAfter(tip, last, { time, txs, evidence, validators, nextValidators, absent });
    const { height } = block.header;
    this.#notes = [];
    const results = await this.#execute(block, last, earlierSigners);
    if (!this.#options.separateApp) await this.app.commit();

    this.archive.add({ block, results });
    // A launch fixes the validators that the consumer's light client first trusts, however much later its chain starts.
    if (results.events.some(({ type }) => type === "create_client"))
      this.archive.addWitnesses(height + 1n, nextValidators);
    this.#lastBlock = block;
    this.tip = {
      ...tip,
      earliestHeight: this.#prune(height),
      nextHeight: height + 1n,
      time,
      appHash: results.appHash,
      resultsHash: resultsHash(results.txResults),
      params: updateParams(tip.params, results.consensusParamUpdates),
      validatorsSince: tip.nextValidatorsSince,
      ...this.#updateValidators(height, nextValidators, results.validatorUpdates),
      skippedSinceBlock: 0n,
      quietUntil: undefined,
      notes: [...tip.notes, ...this.#notes.map((text) => ({ height, text }))].slice(-KEPT_NOTES),
    };
    if (this.#options.separateApp) await this.#commitSeparately();
    return { block, results };
  }

  async #execute(
    { header, id, txs, evidence }: BlockRecord,
    last: BlockRecord | undefined,
    earlierSigners: readonly Validator[] = [],
  ) {
    const { height, time, nextValidatorsHash, proposerAddress } = header;
    return this.app.finalizeBlock({
      txs,
      decidedLastCommit: commitInfoOf(
        last ? this.archive.validators(last.validatorsSince) : earlierSigners,
        last?.absent ?? [],
      ),
      misbehavior: evidence.map(misbehaviorOf),
      hash: id.hash,
      height,
      time,
      nextValidatorsHash,
      proposerAddress,
    });
  }

  /** The block is written first, as CometBFT does it: an app can be given a block again, and cannot give one back. */
  async #commitSeparately(): Promise<void> {
    this.archive.writeTip(this.tip);
    await this.#options.database.flush({ durable: false });
    await this.app.commit();
  }

  /** Gives a separate app the blocks that it had not committed when it stopped. */
  async #replay(tip: Tip, appHeight: bigint): Promise<void> {
    if (appHeight === 0n) await initChain(this.app, this.archive, this.#options.genesis());
    for (let height = max(appHeight + 1n, tip.earliestHeight); height < tip.nextHeight; height++) {
      await this.#execute(this.archive.block(height), this.archive.findBlock(height - 1n));
      await this.app.commit();
    }
  }

  #absentAmong(validators: readonly Validator[]): number[] {
    const keys = this.#options.requiredKeys?.();
    const keyless = keys ? validators.map(({ address }) => toHex(address)).filter((hex) => !keys.has(hex)) : [];
    return absentAmong(validators, [...this.tip.down, ...keyless]);
  }

  #log(message: string): void {
    if (this.#notes.length < KEPT_NOTES) this.#notes.push(message);
    this.#options.log?.(message);
  }

  /**
   * A block's updates take effect two blocks later. Those that would leave nobody wait for the next ones: the app
   * counts them as made, and will not send them again.
   */
  #updateValidators(height: bigint, before: readonly Validator[], updates: readonly ValidatorUpdate[]): Partial<Tip> {
    if (updates.length === 0) return {};
    const due = [...this.tip.heldUpdates, ...updates];
    try {
      this.archive.addValidators(height + 2n, applyUpdates(before, due));
      return { nextValidatorsSince: height + 2n, heldUpdates: [] };
    } catch (error) {
      this.#log(`skipped the validator updates of block ${height}: ${messageOf(error)}`);
      return error instanceof EmptySet ? { heldUpdates: due } : {};
    }
  }

  /** Gives the earliest height that is left. */
  #prune(height: bigint): bigint {
    let earliest = this.tip.earliestHeight;
    const { retention } = this.archive;
    for (; earliest < height - this.#options.keepRecent; earliest++) {
      if (retention && isNeeded(this.archive, earliest, retention)) break;
      this.archive.prune(earliest);
    }
    return earliest;
  }
}
