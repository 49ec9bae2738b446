import { type AccountAddress, moduleAddress, type OperatorAddress } from "../../crypto/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import type { Dec } from "../../encoding/dec.ts";
import type { Context } from "../framework/context.ts";

/** Holds the deposits, and signs the messages of a proposal that has passed. */
export const govAccount = (): AccountAddress => moduleAddress("gov");

/** A kind of proposal from before proposals carried messages. Its first two fields are those of a text proposal. */
export interface ContentHandler {
  check(content: Uint8Array): void;
  run(content: Uint8Array): void;
}

export interface GovContext extends Context {
  /** The older kinds of proposal that the chain takes beside text, by type URL. */
  readonly contentHandlers?: ReadonlyMap<string, ContentHandler>;
  /** Where the app has its own limit for titles and metadata. */
  readonly maxMetadataBytes?: number;
  readonly auth: { moduleAccount(name: string): unknown };
  readonly bank: {
    allBalances(address: AccountAddress): Coins;
    send(from: AccountAddress, to: AccountAddress, coins: Coins): void;
    sendToModule(from: AccountAddress, module: string, coins: Coins): void;
    burn(moduleName: string, coins: Coins): void;
    requireUnblocked(recipient: AccountAddress): void;
  };
  readonly distribution: { fundCommunityPool(coins: Coins, from: AccountAddress): void };
  readonly staking: {
    validator(operator: OperatorAddress): { readonly delegatorShares: Dec } | undefined;
    delegationsOf(delegator: AccountAddress): readonly { readonly operator: OperatorAddress; readonly shares: Dec }[];
  };
  /** Whose stake votes. Bonded validators that are left out of consensus have no say, nor have their delegators. */
  readonly activeStake: {
    activeValidators(): readonly { readonly operator: OperatorAddress; readonly tokens: bigint }[];
  };
}

/** As `govAccount`, from the account's record. */
export function governanceAccount(ctx: GovContext): AccountAddress {
  ctx.auth.moduleAccount("gov");
  return govAccount();
}
