import type * as abci from "#proto/tendermint/abci";
import type { JsonObject } from "../encoding/json/value.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import type { Database } from "../store/database/database.ts";
import { jsonCodec } from "../store/state/records.ts";
import { App, type AppOptions, parseAppState } from "./app.ts";
import type { Application } from "./application.ts";
import { type ChainIdentity, type ChainKind, identityOf, loadBlueprint } from "./blueprints.ts";
import type { AppContext } from "./context.ts";
import { importSections } from "./genesis.ts";

/** A change of software: the chain may become another kind, and the modules that it gains take in their genesis. */
export interface Upgrade {
  readonly from: ChainKind;
  readonly to: ChainKind;
  readonly sections: JsonObject;
}

interface Software extends ChainIdentity {
  /** For the next block to carry out. */
  readonly upgrade?: Upgrade;
}

const KEY = "app/software";
const codec = jsonCodec<Software>();

async function appFor({ kind, prefix }: ChainIdentity, database: Database, options: AppOptions) {
  return new App(await loadBlueprint(kind, prefix), database, options);
}

/**
 * The app that a database's chain runs. Its genesis chooses the blueprint, and the choice is kept beside the state: it is
 * written with the same block, and a revert takes it back too.
 */
export class StoredApp implements Application {
  readonly #database: Database;
  readonly #options: AppOptions;
  #software: Software;
  #app: App<AppContext>;
  /** Whether the block in hand changes the software. */
  #isChanging = false;

  private constructor(database: Database, options: AppOptions, software: Software, app: App<AppContext>) {
    [this.#database, this.#options, this.#software, this.#app] = [database, options, software, app];
  }

  static async open(database: Database, options: AppOptions = {}): Promise<StoredApp> {
    const stored = database.get(KEY);
    const software: Software = stored ? codec.decode(stored) : { kind: "provider" };
    return new StoredApp(database, options, software, await appFor(software, database, options));
  }

  get kind(): ChainKind {
    return this.#software.kind;
  }

  get height(): bigint {
    return this.#app.height;
  }

  get halt(): ExplainedError | undefined {
    return this.#software.upgrade ? undefined : this.#app.halt;
  }

  /** Replaced by genesis and by an upgrade, so it is not to be kept. */
  get current(): App<AppContext> {
    return this.#app;
  }

  /** Tries the upgrade on the latest state, and stages it for the next block. The caller flushes. */
  async planUpgrade(upgrade: Upgrade): Promise<void> {
    if (this.kind !== upgrade.from) throw new ExplainedError(`this is a ${this.kind} chain, not a ${upgrade.from} one`);
    const next = await appFor({ ...this.#software, kind: upgrade.to }, this.#database, this.#options);
    importSections(next.blueprint, next.view(), upgrade.sections);
    this.#software = { ...this.#software, upgrade };
    this.#database.set(KEY, codec.encode(this.#software));
  }

  /** Stands for new software that changes nothing: the next block applies the plan for which the chain has halted. */
  planRestart(): Promise<void> {
    return this.planUpgrade({ from: this.kind, to: this.kind, sections: {} });
  }

  async initChain(request: abci.RequestInitChain): Promise<abci.ResponseInitChain> {
    const appState = parseAppState(request.appStateBytes);
    const identity = identityOf(appState);
    const app = await appFor(identity, this.#database, this.#options);
    const response = app.initChain(request, appState);
    this.#switchTo(identity, app);
    return response;
  }

  async finalizeBlock(request: abci.RequestFinalizeBlock): Promise<abci.ResponseFinalizeBlock> {
    const { upgrade, prefix } = this.#software;
    if (!upgrade) return this.#app.finalizeBlock(request);
    const identity = { kind: upgrade.to, prefix };
    const app = upgrade.to === this.kind ? this.#app : await appFor(identity, this.#database, this.#options);
    const response = app.finalizeBlock(request, (ctx) => importSections(app.blueprint, ctx, upgrade.sections));
    this.#switchTo(identity, app);
    return response;
  }

  commit(): abci.ResponseCommit {
    const response = this.#app.commit();
    if (this.#isChanging) this.#database.set(KEY, codec.encode(this.#software));
    this.#isChanging = false;
    return response;
  }

  info = () => this.#app.info();
  checkTx = (request: abci.RequestCheckTx) => this.#app.checkTx(request);
  prepareProposal = (request: abci.RequestPrepareProposal) => this.#app.prepareProposal(request);
  processProposal = () => this.#app.processProposal();
  query = (request: abci.RequestQuery) => this.#app.query(request);

  #switchTo(identity: ChainIdentity, app: App<AppContext>): void {
    [this.#software, this.#app, this.#isChanging] = [identity, app, true];
  }
}
