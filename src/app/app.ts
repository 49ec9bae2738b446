import { ConfigResponse, Service as NodeService } from "#proto/cosmos/node";
import { Service as TxService } from "#proto/cosmos/tx";
import * as abci from "#proto/tendermint/abci";
import { sizeInBlock } from "../cometbft/block-size.ts";
import { addressCodecs } from "../crypto/address.ts";
import { fromUtf8, NO_BYTES } from "../encoding/bytes.ts";
import { formatCoins } from "../encoding/coins.ts";
import { parseJson } from "../encoding/json/parse.ts";
import { isJsonObject, type JsonObject } from "../encoding/json/value.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { sdkErrors } from "../errors/sdk-errors.ts";
import type { BlockInfo, Mode } from "../modules/framework/context.ts";
import { applyDuePlan, planDueAt } from "../modules/upgrade/plans.ts";
import { GasMeter } from "../store/collections/gas.ts";
import type { Database } from "../store/database/database.ts";
import { appHashOf } from "../store/state/digest.ts";
import { Draft } from "../store/state/draft.ts";
import type { Records } from "../store/state/records.ts";
import { type PreparedBlock, StateStore } from "../store/state/store.ts";
import { type BlockStamp, versionOf } from "../store/state/version.ts";
import { extend } from "../structures/extend.ts";
import { type Application, UPCOMING_PATH } from "./application.ts";
import { runBlock } from "./block.ts";
import type { Blueprint } from "./blueprint.ts";
import type { AppContext, ContextOptions, NodeSettings } from "./context.ts";
import { failureOf } from "./failure.ts";
import { importAppState } from "./genesis.ts";
import { answerRoute, answerSimulation, answerStoreQuery, answerUpcoming } from "./query.ts";
import { RouteTable } from "./router.ts";
import { runTx } from "./run-tx.ts";

export interface AppOptions extends NodeSettings {
  /** How many heights before the latest stay readable. */
  readonly keepRecent?: bigint;
  /** No limit unless given. */
  readonly queryGasLimit?: number;
}

/** A client reads the node's lowest prices here. */
export function nodeConfigOf({ minGasPrices = [], keepRecent = 0n }: AppOptions): ConfigResponse {
  const minimumGasPrice = formatCoins(minGasPrices.filter(({ amount }) => !amount.isZero()));
  return ConfigResponse.create({ minimumGasPrice, pruningKeepRecent: `${keepRecent}`, pruningInterval: "1" });
}

/** The stamp alone, for work outside a block. */
const between = ({ chainId, height, time }: BlockStamp): BlockInfo => ({
  chainId,
  height,
  time,
  appHash: NO_BYTES,
  nextValidatorsHash: NO_BYTES,
  proposerAddress: NO_BYTES,
  votes: [],
  misbehavior: [],
});

export function parseAppState(bytes: Uint8Array): JsonObject {
  const appState = parseJson(fromUtf8(bytes));
  if (!isJsonObject(appState)) throw new Error("app_state must be an object");
  return appState;
}

/** A chain's modules and state, behind ABCI. */
export class App<C extends AppContext> implements Application {
  readonly blueprint: Blueprint<C>;
  readonly #options: AppOptions;
  readonly #store: StateStore;
  readonly #routes: RouteTable<C>;
  readonly #moduleNames: readonly string[];
  /** Genesis is not committed by itself: the first block carries on from its draft. */
  #genesis: { readonly draft: Draft; readonly stamp: BlockStamp } | undefined;
  /** What the mempool's transactions have done since the last block: fees and sequences. */
  #checked: Draft | undefined;
  /** Making a context takes longer than most queries, so those of the latest height share one. */
  #shared: C | undefined;
  #prepared: PreparedBlock | undefined;
  #appHash: Uint8Array | undefined;

  constructor(blueprint: Blueprint<C>, database: Database, options: AppOptions = {}) {
    this.blueprint = blueprint;
    this.#options = options;
    this.#store = new StateStore(database, options.keepRecent);
    this.#routes = new RouteTable(blueprint.modules);
    const names = [...blueprint.modules.map(({ name }) => name), ...Object.keys(blueprint.emptySections)];
    this.#moduleNames = [...new Set(names)].sort();
  }

  get height(): bigint {
    return this.#store.version?.height ?? 0n;
  }

  /** The daemon's words, while a plan for an upgrade is due. */
  get halt(): ExplainedError | undefined {
    const plan = planDueAt({ draft: new Draft(this.#store.latest), gas: new GasMeter() }, this.height + 1n);
    if (!plan) return undefined;
    return new ExplainedError(`UPGRADE "${plan.name}" NEEDED at height: ${plan.height}: ${plan.info}`, [
      "Governance planned this halt. `icsd devnet upgrade` applies the plan, and the chain goes on.",
    ]);
  }

  info(): abci.ResponseInfo {
    return abci.ResponseInfo.create({
      data: this.blueprint.name,
      lastBlockHeight: this.height,
      lastBlockAppHash: this.#lastAppHash(),
    });
  }

  initChain(request: abci.RequestInitChain, appState = parseAppState(request.appStateBytes)): abci.ResponseInitChain {
    const { chainId, time, initialHeight, consensusParams } = request;
    if (this.#store.version) throw new Error("InitChain on a home that already has blocks: reset it first");
    const draft = new Draft(this.#store.latest);
    const height = initialHeight > 1n ? initialHeight : 0n;
    const ctx = this.#context("finalize", between({ chainId, time, height }), draft);
    if (consensusParams) ctx.consensus.setParams(consensusParams);
    const validators = importAppState(this.blueprint, ctx, appState);
    this.#genesis = { draft, stamp: { chainId, time, height: initialHeight || 1n } };
    return { validators, appHash: this.#lastAppHash() };
  }

  checkTx({ tx, type }: abci.RequestCheckTx): abci.ResponseCheckTx {
    try {
      return this.#checkContext(type === abci.CheckTxType.RECHECK ? "recheck" : "check").runTx(tx);
    } catch (error) {
      return abci.ResponseCheckTx.create(failureOf(error));
    }
  }

  /** Takes back the fees and sequences of the checks since the last block, for transactions that were never sent. */
  forgetChecks(): void {
    this.#checked = undefined;
  }

  /** CometBFT has already held the list to the block's gas. */
  prepareProposal({ txs, maxTxBytes }: abci.RequestPrepareProposal): abci.ResponsePrepareProposal {
    let size = 0;
    return {
      txs: txs.filter((tx) => {
        size += sizeInBlock(tx);
        return size <= maxTxBytes;
      }),
    };
  }

  /** A bad transaction fails by itself in its block, so there is no proposal to refuse. */
  processProposal(): abci.ResponseProcessProposal {
    return { status: abci.ResponseProcessProposalProposalStatus.ACCEPT };
  }

  /** `upgrade` stands for new software. It runs before all else, as part of the block, with any plan that is due. */
  finalizeBlock(request: abci.RequestFinalizeBlock, upgrade?: (ctx: C) => void): abci.ResponseFinalizeBlock {
    const { height, time, nextValidatorsHash, proposerAddress, misbehavior } = request;
    const { version } = this.#store;
    const expected = version ? { ...version, height: version.height + 1n } : this.#genesis?.stamp;
    if (height !== expected?.height)
      throw new Error(`invalid height: ${height}; expected: ${expected?.height ?? "InitChain"}`);

    const halt = upgrade ? undefined : this.halt;
    if (halt) throw halt;

    const { votes } = request.decidedLastCommit;
    const [{ chainId }, appHash] = [expected, this.#lastAppHash()];
    const block = { chainId, height, time, appHash, nextValidatorsHash, proposerAddress, votes, misbehavior };
    const draft = this.#genesis?.draft ?? new Draft(this.#store.latest);
    const ctx = this.#context("finalize", block, draft);
    if (upgrade) applyDuePlan(ctx);
    const [, upgradeEvents] = ctx.capturingEvents(() => upgrade?.(ctx));
    const result = runBlock(ctx, this.blueprint, request.txs);
    this.#prepared = this.#store.prepare(draft, block);
    return extend(result, { events: upgradeEvents.concat(result.events), appHash: this.#prepared.appHash });
  }

  commit(): abci.ResponseCommit {
    if (!this.#prepared) throw new Error("Commit before FinalizeBlock");
    this.#store.commit(this.#prepared);
    this.#appHash = this.#prepared.appHash;
    [this.#prepared, this.#genesis, this.#checked, this.#shared] = [undefined, undefined, undefined, undefined];
    return { retainHeight: 0n };
  }

  query(request: abci.RequestQuery): abci.ResponseQuery {
    const height = request.height || this.height;
    try {
      return abci.ResponseQuery.create({ height, ...this.answer(request) });
    } catch (error) {
      return abci.ResponseQuery.create({ height, ...failureOf(error) });
    }
  }

  /** A context on a committed height, the latest by default. What is written in it is never kept. */
  view(height = 0n): C {
    const records = this.#recordsAt(height);
    return this.#context("query", between(this.#stampOf(records)), new Draft(records));
  }

  /** A context on the latest state, which may be empty, in which to put one together. It is never kept either. */
  sketch(stamp: BlockStamp): C {
    return this.#context("query", between(stamp), new Draft(this.#store.latest));
  }

  /** As `query`, but a refusal is thrown. */
  answer(request: abci.RequestQuery): Partial<abci.ResponseQuery> {
    const { path, data, height } = request;
    const [route, { modules }] = [this.#routes.query(path), this.blueprint];
    if (route) {
      const meter = new GasMeter(this.#options.queryGasLimit);
      return { value: this.#read(height, (ctx) => ctx.metered(meter, () => answerRoute(ctx, route, data))) };
    }
    if (path === UPCOMING_PATH) return { value: this.#read(height, (ctx) => answerUpcoming(ctx, modules)) };
    if (path === TxService.simulate.path) return { value: answerSimulation(this.#checkContext("simulate"), data) };
    if (path === NodeService.config.path) return { value: ConfigResponse.encode(nodeConfigOf(this.#options)) };
    if (/^\/?store\//.test(path)) return answerStoreQuery(this.#recordsAt(height), request);
    throw sdkErrors.unknownRequest("unknown query path");
  }

  #read<T>(height: bigint, work: (ctx: C) => T): T {
    if (height !== 0n && height !== this.height) return work(this.view(height));
    this.#shared ??= this.view();
    const ctx = this.#shared;
    return ctx.hypothetically(() => work(ctx));
  }

  #recordsAt(height: bigint): Records {
    if (height < 0n) throw sdkErrors.invalidRequest("cannot query with height < 0; please provide a valid height");
    const latest = this.#stampOf(this.#store.latest).height;
    if (height > latest)
      throw sdkErrors.invalidHeight("cannot query with height in the future; please provide a valid height");
    const records = this.#store.at(height || latest);
    if (records) return records;
    throw sdkErrors.invalidRequest(
      `failed to load state at height ${height}; version does not exist (latest height: ${latest})`,
    );
  }

  #stampOf(records: Records): BlockStamp {
    const version = versionOf(records);
    if (!version) throw sdkErrors.invalidHeight(`${this.blueprint.name} is not ready; please wait for first block`);
    return version;
  }

  #lastAppHash(): Uint8Array {
    this.#appHash ??= appHashOf(this.#store.version?.digests ?? {});
    return this.#appHash;
  }

  #checkContext(mode: Mode): C {
    this.#checked ??= new Draft(this.#store.latest);
    return this.#context(mode, between(this.#stampOf(this.#store.latest)), this.#checked);
  }

  #context(mode: Mode, block: BlockInfo, draft: Draft): C {
    const { Context, sdk, prefix, moduleAccounts } = this.blueprint;
    const [addresses, settings, moduleNames] = [addressCodecs(prefix), this.#options, this.#moduleNames];
    return new Context({ mode, sdk, block, draft, addresses, moduleNames, moduleAccounts, settings, wire: this.#wire });
  }

  // The context under construction is the blueprint's own, although its base class cannot say so.
  readonly #wire: ContextOptions["wire"] = (ctx) => ({
    router: this.#routes.routerFor(ctx as C),
    runTx: (bytes, blockGas) => runTx(this.blueprint, ctx as C, bytes, blockGas),
  });
}
