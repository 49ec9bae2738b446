import type { JsonObject } from "../encoding/json/value.ts";
import type { Sdk } from "../encoding/protobuf/descriptor.ts";
import type { AuthContext } from "../modules/auth/context.ts";
import type { Module } from "../modules/framework/module.ts";
import type { TxStep } from "../modules/framework/tx-step.ts";
import type { AppContext, ContextOptions } from "./context.ts";

/** What one kind of chain is made of. */
export interface Blueprint<C extends AppContext> {
  readonly name: string;
  readonly sdk: Sdk;
  /** Of its account addresses. */
  readonly prefix: string;
  readonly moduleAccounts: AuthContext["moduleAccounts"];
  readonly Context: new (options: ContextOptions) => C;
  /** In the order in which they take in their genesis. */
  readonly modules: readonly Module<C>[];
  /** The modules whose hooks open a block, and those whose hooks close it. */
  readonly beginOrder: readonly Module<C>[];
  readonly endOrder: readonly Module<C>[];
  /** What admits a transaction, and what follows its messages whether or not they succeed. */
  readonly ante: readonly TxStep<C>[];
  readonly post: readonly TxStep<C>[];
  /** The type URLs of the extensions that it can read in a transaction. */
  readonly extensions?: readonly string[];
  /** Sections of genesis that the daemon has and that hold nothing. */
  readonly emptySections: JsonObject;
}
