import { Query as Auth, GenesisState as AuthState, BaseAccount } from "#proto/cosmos/auth";
import { type Balance, Query as Bank, GenesisState as BankState } from "#proto/cosmos/bank";
import { Query as Distribution, GenesisState as DistributionState } from "#proto/cosmos/distribution";
import { BondStatus, type GenesisState as StakingState } from "#proto/cosmos/staking";
import { moduleAddress, providerAddresses } from "../../crypto/address.ts";
import { addCoins, amountOf, type Coins, coinsOf } from "../../encoding/coins.ts";
import { truncateDecCoins } from "../../encoding/dec-coins.ts";
import { max, sum } from "../../encoding/integer.ts";
import { pack } from "../../encoding/protobuf/any.ts";
import { FIRST_FORK_ACCOUNT } from "../../home/new-genesis.ts";
import { BONDED_POOL, NOT_BONDED_POOL } from "../../modules/staking/pools.ts";
import type { Source } from "./source.ts";
import { accountOfValidator } from "./stake.ts";

const { account } = providerAddresses;
const moduleAccount = (name: string): string => account.format(moduleAddress(name));

interface Holders {
  /** The names of the module accounts. */
  readonly modules: readonly string[];
  readonly staking: StakingState;
  /** Of consumers. */
  readonly owners: readonly string[];
  /** What the home's own keys are given, on top of anything that they hold on the source. */
  readonly gifts: readonly Balance[];
  /** Gets the rest of the staking denom's supply, so that the bonded ratio, and inflation with it, carry over. */
  readonly standIn: string;
}

/** The pools hold the validators' tokens and no more, since unbondings are left behind. */
function poolBalances({ validators, params }: StakingState): Balance[] {
  return [BONDED_POOL, NOT_BONDED_POOL].map((pool) => {
    const members = validators.filter(({ status }) => (status === BondStatus.BONDED) === (pool === BONDED_POOL));
    return { address: moduleAccount(pool), coins: coinsOf(sum(members.map(({ tokens }) => tokens)), params.bondDenom) };
  });
}

function merged(balances: readonly Balance[]): Balance[] {
  const totals = new Map<string, Coins>();
  for (const { address, coins } of balances) totals.set(address, addCoins(totals.get(address) ?? [], coins));
  return Array.from(totals, ([address, coins]) => ({ address, coins })).filter(({ coins }) => coins.length > 0);
}

/** Those whose accounts a fork starts with. A module makes its own account, and keeps its own books. */
function peopleAmong({ modules, staking, owners, gifts }: Holders): string[] {
  const reserved = modules.map(moduleAccount);
  const everyone = [...staking.validators.map(accountOfValidator), ...owners, ...gifts.map(({ address }) => address)];
  return [...new Set(everyone.map((address) => address.toLowerCase()))].filter(
    (address) => !reserved.includes(address),
  );
}

/** The accounts, the balances and the community pool. */
export async function copyFunds(source: Source, holders: Holders) {
  const [people, denom] = [peopleAmong(holders), holders.staking.params.bondDenom];
  const held = await source.copyEach(
    "balances",
    [...people, moduleAccount("consumer_rewards_pool")],
    async (address) => [{ address, coins: (await source.list(Bank.allBalances, { address })).balances }],
  );
  const { pool: communityPool } = await source.ask(Distribution.communityPool);
  const community = { address: moduleAccount("distribution"), coins: truncateDecCoins(communityPool).whole };
  const copied = [...held, ...poolBalances(holders.staking), community];
  const { amount: supply } = await source.ask(Bank.supplyOf, { denom });
  const rest = max(0n, supply.amount - sum(copied.map(({ coins }) => amountOf(coins, denom))));
  const balances = merged([...copied, ...holders.gifts, { address: holders.standIn, coins: coinsOf(rest, denom) }]);
  const accounts = people.map((address, index) =>
    pack(BaseAccount, BaseAccount.create({ address, accountNumber: FIRST_FORK_ACCOUNT + BigInt(index) })),
  );
  return {
    auth: AuthState.create({ ...(await source.ask(Auth.params)), accounts }),
    bank: BankState.create({ ...(await source.ask(Bank.params)), balances }),
    distribution: DistributionState.create({ ...(await source.ask(Distribution.params)), feePool: { communityPool } }),
  };
}
