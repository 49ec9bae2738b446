import { GenesisState as AuthState, BaseAccount } from "#proto/cosmos/auth";
import { type Balance, GenesisState as BankState } from "#proto/cosmos/bank";
import { type AccountAddress, type AddressCodecs, moduleAddress } from "../../crypto/address.ts";
import { addCoins, type Coins, coversCoins } from "../../encoding/coins.ts";
import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import { withContext } from "../../errors/chain-error.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { type Account, packAccount, unpackAccount } from "../../modules/auth/account.ts";
import { withUniqueNumbers } from "../../modules/auth/genesis.ts";
import { type Vesting, validateVesting } from "../../modules/auth/vesting.ts";
import { ascending } from "../../structures/order.ts";

/** A module's part of a genesis. A missing one is empty. */
export const sectionOf = <T extends object>(appState: JsonObject, name: string, type: MessageType<T>): T =>
  withContext(`app_state.${name}`, () => fromProtoJson(type, appState[name] ?? {}));

export interface GenesisAccount {
  readonly address: AccountAddress;
  readonly coins: Coins;
  /** The part of the coins that is locked at first. Times are in Unix seconds, and 0 where there is none. */
  readonly vesting?: { readonly coins: Coins; readonly start: bigint; readonly end: bigint };
  readonly moduleName?: string | undefined;
}

function vestingOf({ coins, vesting: terms }: GenesisAccount): Vesting | undefined {
  if (!terms?.coins.some(({ amount }) => amount > 0n)) return undefined;
  const vesting: Vesting = {
    schedule: "delayed",
    originalVesting: terms.coins,
    delegatedFree: [],
    delegatedVesting: [],
    startTime: 0n,
    endTime: terms.end,
    vestingPeriods: [],
  };
  withContext("failed to create base vesting account", () => validateVesting(vesting));
  // gaiad passes over a denom that the account has none of.
  const comparable = terms.coins.filter(({ denom }) => coins.some((coin) => coin.denom === denom));
  if (coins.length === 0 || !coversCoins(coins, comparable)) {
    throw new Error("vesting amount cannot be greater than total amount");
  }
  if (terms.end === 0n) throw new Error("invalid vesting parameters; must supply start and end time or end time");
  if (terms.start === 0n) return vesting;
  const continuous: Vesting = { ...vesting, schedule: "continuous", startTime: terms.start };
  withContext("failed to validate new genesis account", () => validateVesting(continuous));
  return continuous;
}

function accountFor(entry: GenesisAccount, { account }: AddressCodecs): Account {
  const [vesting, name] = [vestingOf(entry), entry.moduleName];
  if (vesting || !name)
    return { ...BaseAccount.create({ address: account.format(entry.address) }), ...(vesting && { vesting }) };
  const base = BaseAccount.create({ address: account.format(moduleAddress(name)) });
  return { ...base, module: { name, permissions: ["burner", "minter"] } };
}

/** Adds accounts, their balances and the supply. With `append`, an account that is there gets the coins on top. */
export function withAccounts(
  appState: JsonObject,
  entries: readonly GenesisAccount[],
  addresses: AddressCodecs,
  { append = false } = {},
): JsonObject {
  const [auth, bank] = [sectionOf(appState, "auth", AuthState), sectionOf(appState, "bank", BankState)];
  const accounts = new Map(auth.accounts.map(unpackAccount).map((account) => [account.address, account]));
  const balances = new Map(bank.balances.map(({ address, coins }) => [address, coins]));
  if (accounts.size < auth.accounts.length || balances.size < bank.balances.length) {
    throw new ExplainedError("the genesis has one address twice", ["`icsd genesis validate` says which."]);
  }
  for (const entry of entries) {
    const [address, account] = [addresses.account.format(entry.address), accountFor(entry, addresses)];
    if (!accounts.has(account.address)) accounts.set(account.address, account);
    else if (!append) {
      throw new Error(
        ` Account ${account.address} already exists\nUse \`append\` flag to append account at existing address`,
      );
    }
    balances.set(address, addCoins(balances.get(address) ?? [], entry.coins));
  }
  const byAddress = (a: Balance, b: Balance) =>
    ascending(addresses.account.parse(a.address), addresses.account.parse(b.address));
  return {
    ...appState,
    auth: toProtoJson(AuthState, { ...auth, accounts: withUniqueNumbers([...accounts.values()]).map(packAccount) }),
    bank: toProtoJson(BankState, {
      ...bank,
      balances: Array.from(balances, ([address, coins]) => ({ address, coins })).sort(byAddress),
      // An empty supply means "whatever the balances add up to", so it may only be replaced by that sum.
      supply:
        bank.supply.length === 0
          ? [...balances.values()].reduce((total, coins) => addCoins(total, coins), [])
          : entries.reduce((total, { coins }) => addCoins(total, coins), bank.supply),
    }),
  };
}
