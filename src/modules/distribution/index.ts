import { Msg } from "#proto/cosmos/distribution";
import type { Module } from "../framework/module.ts";
import { routes } from "../framework/routes.ts";
import { allocateFees, allocateToValidator, communityTax } from "./allocation.ts";
import { fundCommunityPool } from "./community-pool.ts";
import type { DistributionContext } from "./context.ts";
import { genesis } from "./genesis.ts";
import { balanceMatchesBooks, everyoneCanWithdraw, periodsAreCounted } from "./invariants.ts";
import { depositValidatorRewardsPool, donateToCommunityPool } from "./messages/fund.ts";
import { communityPoolSpend, updateParams } from "./messages/govern.ts";
import { setWithdrawAddress, withdrawDelegatorReward, withdrawValidatorCommission } from "./messages/withdraw.ts";
import { queries } from "./queries.ts";
import { rewind } from "./rewind.ts";

export { distributionHooks } from "./hooks.ts";

/** A chain that shares its income by another rule replaces `beginBlock` with its own call of `allocateIncome`. */
export const distributionModule: Module<DistributionContext> = {
  name: "distribution",
  messages: routes(Msg, {
    setWithdrawAddress,
    withdrawDelegatorReward,
    withdrawValidatorCommission,
    fundCommunityPool: donateToCommunityPool,
    depositValidatorRewardsPool,
    communityPoolSpend,
    updateParams,
  }),
  queries,
  genesis,
  rewind,
  beginBlock: allocateFees,
  invariants: {
    "the account holds what the books say": balanceMatchesBooks,
    "every reward can be withdrawn": everyoneCanWithdraw,
    "every period counts its references": periodsAreCounted,
  },
};

export const distributionKeeper = { communityTax, fundCommunityPool, allocateToValidator };
