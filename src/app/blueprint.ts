import type { JsonObject } from "../encoding/json/value.ts";
import type { AuthContext } from "../modules/auth/context.ts";
import type { Module } from "../modules/framework/module.ts";
import type { AppContext, ContextOptions } from "./context.ts";

/** What one kind of chain is made of. */
export interface Blueprint<C extends AppContext> {
  readonly name: string;
  /** Of its account addresses. */
  readonly prefix: string;
  readonly moduleAccounts: AuthContext["moduleAccounts"];
  readonly Context: new (options: ContextOptions) => C;
  /** In the order in which they take in their genesis. */
  readonly modules: readonly Module<C>[];
  /** The modules whose block hooks run, in the order in which they do. */
  readonly blockOrder: readonly Module<C>[];
  /** Sections of genesis that the reference has and that hold nothing. */
  readonly emptySections: JsonObject;
}
