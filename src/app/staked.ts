// What a chain with stakers of its own adds: staking, inflation, rewards and governance.
import { moduleAddress } from "../crypto/address.ts";
import { distributionKeeper } from "../modules/distribution/index.ts";
import type { StakingHooks } from "../modules/staking/context.ts";
import { stakingKeeper } from "../modules/staking/index.ts";
import { type Bound, bind } from "./bind.ts";
import { INTERCHAIN_ACCOUNTS, InterchainContext } from "./interchain.ts";

export abstract class StakedContext extends InterchainContext {
  abstract readonly stakingHooks: readonly Partial<StakingHooks>[];
  readonly staking: Bound<typeof stakingKeeper> = bind(this, stakingKeeper);
  readonly distribution: Bound<typeof distributionKeeper> = bind(this, distributionKeeper);
}

/** For a chain on which all bonded stake votes and counts against inflation. */
export const allBondedStake = {
  activeValidators: (ctx: StakedContext) => ctx.staking.bondedValidators(),
  activeTokens: (ctx: StakedContext) =>
    ctx.bank.balance(moduleAddress("bonded_tokens_pool"), ctx.staking.params().bondDenom),
};

export const STAKED_ACCOUNTS = {
  ...INTERCHAIN_ACCOUNTS,
  distribution: {},
  mint: { permissions: ["minter"] },
  bonded_tokens_pool: { permissions: ["burner", "staking"] },
  not_bonded_tokens_pool: { permissions: ["burner", "staking"] },
  gov: { permissions: ["burner"] },
} as const;
