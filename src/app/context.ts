import type { DecCoin } from "#proto/cosmos/base";
import type { Event } from "#proto/tendermint/abci";
import type { AddressCodecs } from "../encoding/address.ts";
import type { Any } from "../encoding/protobuf/any.ts";
import type { AuthContext } from "../modules/auth/context.ts";
import { authKeeper } from "../modules/auth/index.ts";
import { bankKeeper } from "../modules/bank/index.ts";
import { consensusKeeper } from "../modules/consensus/index.ts";
import type { BlockInfo, Context, Mode, Router } from "../modules/framework/context.ts";
import { type Attributes, createEvent } from "../modules/framework/events.ts";
import { GasMeter } from "../store/collections/gas.ts";
import type { Draft } from "../store/state/draft.ts";
import { type Bound, bind } from "./bind.ts";
import { runTx } from "./run-tx.ts";

/** A node's own choices, which are no part of consensus. */
export interface NodeSettings {
  readonly minGasPrices?: readonly DecCoin[];
  /** Takes `IMPERSONATION` for any account's signature. Never under a consensus engine that others share. */
  readonly impersonation?: boolean;
  readonly log?: (message: string) => void;
}

export interface ContextOptions {
  readonly mode: Mode;
  readonly block: BlockInfo;
  readonly draft: Draft;
  readonly addresses: AddressCodecs;
  readonly moduleAccounts: AuthContext["moduleAccounts"];
  readonly settings: NodeSettings;
  /** A router belongs to the context that its messages run in. */
  readonly routerFor: (ctx: AppContext) => Router;
}

/** The context that every chain has. A chain extends it with the keepers of its own modules. */
export class AppContext implements Context {
  readonly mode: Mode;
  readonly block: BlockInfo;
  readonly draft: Draft;
  readonly addresses: AddressCodecs;
  readonly moduleAccounts: AuthContext["moduleAccounts"];
  readonly settings: NodeSettings;
  readonly router: Router;
  /** Without a limit, except while a transaction or a query runs. */
  gas = new GasMeter();
  #events: Event[] = [];

  readonly auth: Bound<typeof authKeeper> = bind(this, authKeeper);
  readonly bank: Bound<typeof bankKeeper> = bind(this, bankKeeper);
  readonly consensus: Bound<typeof consensusKeeper> = bind(this, consensusKeeper);

  constructor(options: ContextOptions) {
    this.mode = options.mode;
    this.block = options.block;
    this.draft = options.draft;
    this.addresses = options.addresses;
    this.moduleAccounts = options.moduleAccounts;
    this.settings = options.settings;
    this.router = options.routerFor(this);
  }

  emit(type: string, attributes: Attributes): void {
    this.#events.push(createEvent(type, attributes));
  }

  emitAll(events: readonly Event[]): void {
    for (const event of events) this.#events.push(event);
  }

  capturingEvents<T>(work: () => T): readonly [T, Event[]] {
    const [outer, captured]: [Event[], Event[]] = [this.#events, []];
    this.#events = captured;
    try {
      return [work(), captured];
    } finally {
      this.#events = outer;
    }
  }

  atomically<T>(work: () => T): T {
    const [result, events] = this.capturingEvents(() => this.draft.branch(work));
    this.emitAll(events);
    return result;
  }

  hypothetically<T>(work: () => T): T {
    return this.capturingEvents(() => this.draft.branch(work, false))[0];
  }

  /** Runs `work` on another meter. */
  metered<T>(meter: GasMeter, work: () => T): T {
    const outer = this.gas;
    this.gas = meter;
    try {
      return work();
    } finally {
      this.gas = outer;
    }
  }

  log(message: string): void {
    this.settings.log?.(message);
  }

  /** Throws if this kind of chain does not take such a transaction now. */
  screen(_messages: readonly Any[]): void {}

  deliverTx(bytes: Uint8Array): void {
    const { code, log } = runTx(this, bytes);
    if (code !== 0) throw new Error(log);
  }
}
