import { GenesisState } from "#proto/cosmos/auth";
import { type AddressCodecs, moduleAddress } from "../../crypto/address.ts";
import { isBlank } from "../../encoding/blank.ts";
import { max } from "../../encoding/integer.ts";
import { failingAs } from "../../errors/chain-error.ts";
import { firstRepeat } from "../../structures/lists.ts";
import { addressOfKey, unpackPublicKey } from "../../tx/public-key.ts";
import { FEE_COLLECTOR } from "../framework/addresses.ts";
import { protoGenesis } from "../framework/genesis.ts";
import { type Account, packAccount, unpackAccount } from "./account.ts";
import { moduleAccount, saveAccount } from "./accounts.ts";
import type { AuthContext } from "./context.ts";
import { DEFAULT_PARAMS, validateParams } from "./params.ts";
import { state } from "./state.ts";
import { validateVesting } from "./vesting.ts";

function validateAccount({ address: text, pubKey, module, vesting }: Account, addresses: AddressCodecs): void {
  const address = addresses.account.parseWithPlainError(text);
  if (module && isBlank(module.name)) throw new Error("module account name cannot be blank");
  if (module && address !== moduleAddress(module.name)) {
    throw new Error(`address ${text} cannot be derived from the module name '${module.name}'`);
  }
  if (vesting) validateVesting(vesting);
  if (pubKey && addressOfKey(unpackPublicKey(pubKey)) !== address) {
    throw new Error("account address and pubkey address do not match");
  }
}

/** Of the accounts that share a number the first keeps it. The rest take the lowest free ones, by their old numbers. */
export function withUniqueNumbers(accounts: readonly Account[]): Account[] {
  const taken = new Set(accounts.map(({ accountNumber }) => accountNumber));
  const byNumber = (a: Account, b: Account) => Number(a.accountNumber - b.accountNumber);
  let free = 0n;
  const renumbered = accounts.toSorted(byNumber).map((account, index, sorted) => {
    if (account.accountNumber !== sorted[index - 1]?.accountNumber) return account;
    while (taken.has(free)) free++;
    return { ...account, accountNumber: free++ };
  });
  return renumbered.sort(byNumber);
}

export const genesis = protoGenesis<AuthContext, GenesisState>(GenesisState, {
  defaults: () => ({ params: DEFAULT_PARAMS, accounts: [] }),

  validate({ params, accounts: packed }, addresses) {
    validateParams(params);
    const accounts = packed.map(unpackAccount);
    const repeated = firstRepeat(accounts.map(({ address }) => address));
    if (repeated) throw new Error(`duplicate account found in genesis state; address: ${repeated}`);
    for (const account of accounts) {
      failingAs(Error, `invalid account found in genesis state; address: ${account.address}, error`, () =>
        validateAccount(account, addresses),
      );
    }
  },

  import(ctx: AuthContext, { params, accounts }: GenesisState) {
    state.params.set(ctx, params);
    for (const account of withUniqueNumbers(accounts.map(unpackAccount))) {
      state.accountNumber.set(ctx, max(state.accountNumber.peek(ctx), account.accountNumber + 1n));
      saveAccount(ctx, account);
    }
    moduleAccount(ctx, FEE_COLLECTOR);
  },

  export: (ctx) => ({ params: state.params.require(ctx), accounts: state.accounts.values(ctx).map(packAccount) }),
});
