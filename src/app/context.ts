import type { DecCoin } from "#proto/cosmos/base";
import type { Event, ExecTxResult } from "#proto/tendermint/abci";
import type { AddressCodecs } from "../crypto/address.ts";
import { MAX_UINT64 } from "../encoding/integer.ts";
import type { Sdk } from "../encoding/protobuf/descriptor.ts";
import type { AuthContext } from "../modules/auth/context.ts";
import { authKeeper } from "../modules/auth/index.ts";
import { bankKeeper } from "../modules/bank/index.ts";
import { consensusKeeper } from "../modules/consensus/index.ts";
import type { BlockInfo, Context, Mode, Router } from "../modules/framework/context.ts";
import { type Attributes, createEvent } from "../modules/framework/events.ts";
import { FREE, type GasMeter } from "../store/collections/gas.ts";
import type { Draft } from "../store/state/draft.ts";
import { type Bound, bind } from "./bind.ts";

/** A node's own choices, which are no part of consensus. */
export interface NodeSettings {
  readonly minGasPrices?: readonly DecCoin[];
  /** Takes `IMPERSONATION` for any account's signature. Never under a consensus engine that others share. */
  readonly impersonation?: boolean;
  readonly log?: (message: string) => void;
}

type Given = "mode" | "sdk" | "block" | "draft" | "addresses" | "moduleNames" | "moduleAccounts" | "settings";

export interface ContextOptions extends Pick<AppContext, Given> {
  /** What routes and runs transactions belongs to the context that they run in. */
  readonly wire: (ctx: AppContext) => Pick<AppContext, "router" | "runTx">;
}

/** The context that every chain has. A chain extends it with the keepers of its own modules. */
export class AppContext implements Context {
  readonly mode: Mode;
  readonly sdk: Sdk;
  readonly block: BlockInfo;
  readonly draft: Draft;
  readonly addresses: AddressCodecs;
  readonly moduleNames: readonly string[];
  readonly moduleAccounts: AuthContext["moduleAccounts"];
  readonly settings: NodeSettings;
  readonly router: Router;
  /** `blockGas` is what the block has left for it. */
  readonly runTx: (bytes: Uint8Array, blockGas?: number) => ExecTxResult;
  /** Free, except while a transaction or a query runs. */
  gas = FREE;
  #events: Event[] = [];

  readonly auth: Bound<typeof authKeeper> = bind(this, authKeeper);
  readonly bank: Bound<typeof bankKeeper> = bind(this, bankKeeper);
  readonly consensus: Bound<typeof consensusKeeper> = bind(this, consensusKeeper);

  constructor(options: ContextOptions) {
    ({ mode: this.mode, sdk: this.sdk, block: this.block, draft: this.draft, settings: this.settings } = options);
    ({ addresses: this.addresses, moduleNames: this.moduleNames, moduleAccounts: this.moduleAccounts } = options);
    ({ router: this.router, runTx: this.runTx } = options.wire(this));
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

  /** Where a simulation runs out of gas, whatever its transaction asks for. */
  simulationGas(): bigint {
    return MAX_UINT64;
  }

  log(message: string): void {
    this.settings.log?.(message);
  }
}
