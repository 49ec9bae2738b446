import type { AccountAddress, OperatorAddress } from "../../crypto/address.ts";
import type { Dec } from "../../encoding/dec.ts";
import type { Context } from "../framework/context.ts";

export interface GaiaContext extends Context {
  readonly staking: {
    validator(operator: OperatorAddress): { readonly tokens: bigint; readonly delegatorShares: Dec } | undefined;
  };
  /** Lazy: leaving the loop early reads, and costs, no more. */
  eachDelegation(delegator: AccountAddress): Iterable<[readonly [AccountAddress, OperatorAddress], shares: Dec]>;
}
