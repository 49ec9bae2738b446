import type { Upcoming } from "#proto/icsd/upcoming";
import type { ValidatorUpdate } from "#proto/tendermint/abci";
import type { OperatorAddress } from "../../crypto/address.ts";
import type { Context } from "./context.ts";
import type { Genesis } from "./genesis.ts";
import type { Route } from "./routes.ts";

/** A rule about a module's state. It describes each place where the rule is broken. */
export type Invariant<C> = (ctx: C) => Iterable<string>;

export interface Module<C extends Context> {
  /** Also its key in a genesis file's `app_state`. */
  readonly name: string;
  readonly messages?: readonly Route<C>[];
  readonly queries?: readonly Route<C>[];
  readonly genesis?: Genesis<C>;
  readonly beginBlock?: (ctx: C) => void;
  /** One module of an app returns the changes that consensus must make to its validator set. */
  readonly endBlock?: ((ctx: C) => readonly ValidatorUpdate[]) | ((ctx: C) => void);
  /** Readies the state for an export from which heights count from 0 again. If `kept` names any, the rest are jailed. */
  readonly rewind?: (ctx: C, kept: readonly OperatorAddress[]) => void;
  /** The head of each queue that the module keeps by time. An idle chain makes a block when one comes due. */
  readonly upcoming?: (ctx: C) => Iterable<Upcoming>;
  /** By the rule's name. */
  readonly invariants?: Readonly<Record<string, Invariant<C>>>;
}
