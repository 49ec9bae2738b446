import { accountOf, type OperatorAddress, PROVIDER_PREFIX } from "../crypto/address.ts";
import { authzModule } from "../modules/authz/index.ts";
import type { DistributionContext } from "../modules/distribution/context.ts";
import { earningsOf } from "../modules/distribution/earnings.ts";
import { distributionHooks, distributionKeeper, distributionModule } from "../modules/distribution/index.ts";
import { evidenceModule } from "../modules/evidence/index.ts";
import { govModule } from "../modules/gov/index.ts";
import type { Port } from "../modules/ibc/port.ts";
import type { PoolHooks } from "../modules/poa/context.ts";
import { poaModule, poolAsStaking } from "../modules/poa/index.ts";
import { partialSetSecurity, providerHooks, providerKeeper, providerModule } from "../modules/provider/index.ts";
import type { Protocol } from "../modules/provider/protocol.ts";
import { slashingHooks, slashingModule } from "../modules/slashing/index.ts";
import { referenceAnte } from "./ante/index.ts";
import { type Bound, bind } from "./bind.ts";
import type { Blueprint } from "./blueprint.ts";
import { EMPTY_SECTIONS, INTERCHAIN_ACCOUNTS, InterchainContext, withCommonModules } from "./interchain.ts";
import { PROVIDER_ACCOUNTS, providerPorts } from "./provider-parts.ts";
import { STAKED_ACCOUNTS } from "./staked.ts";
import { recordedConduct, stakedValidators } from "./staked-validators.ts";

/** To distribution, an operator is its validator's one delegator for as long as the record lasts. */
const rewardHooks = {
  afterValidatorCreated(ctx: DistributionContext, operator: OperatorAddress): void {
    const hasImportedBooks = earningsOf(ctx, operator).period > 0n;
    if (hasImportedBooks) return;
    distributionHooks.afterValidatorCreated(ctx, operator);
    distributionHooks.beforeDelegationCreated(ctx, accountOf(operator), operator);
    distributionHooks.afterDelegationModified(ctx, accountOf(operator), operator);
  },
  beforeValidatorRemoved(ctx: DistributionContext, operator: OperatorAddress): void {
    distributionHooks.beforeDelegationSharesModified(ctx, accountOf(operator), operator);
  },
  afterValidatorRemoved: distributionHooks.afterValidatorRemoved,
};

class PoaChainContext extends InterchainContext {
  readonly staking: Bound<typeof poolAsStaking> = bind(this, poolAsStaking);
  readonly protocol: Protocol = bind(this, partialSetSecurity);
  readonly signers = this.staking;
  readonly distribution: Bound<typeof distributionKeeper> = bind(this, distributionKeeper);
  readonly ports: Readonly<Record<string, Port>> = providerPorts(this);
  readonly validators = stakedValidators(this.staking);
  readonly conduct = recordedConduct(this.slashing);
  readonly activeStake: Bound<typeof providerKeeper> = bind(this, providerKeeper);
  readonly poolHooks: readonly Partial<PoolHooks>[] = [
    bind(this, rewardHooks),
    bind(this, slashingHooks),
    bind(this, providerHooks),
  ];
}

const { distribution, gov } = STAKED_ACCOUNTS;

/** A provider whose validators an owner admits. Nothing is staked, and nothing is minted. */
export const poaChain: Blueprint<PoaChainContext> = {
  name: "icsd-poa",
  sdk: "0.50",
  prefix: PROVIDER_PREFIX,
  Context: PoaChainContext,
  moduleAccounts: { ...INTERCHAIN_ACCOUNTS, distribution, gov, ...PROVIDER_ACCOUNTS },
  modules: withCommonModules<PoaChainContext>(
    [distributionModule, poaModule, slashingModule, govModule],
    [providerModule],
  ),
  beginOrder: [poaModule, distributionModule, slashingModule, evidenceModule, providerModule, authzModule],
  endOrder: [govModule, poaModule, providerModule],
  ante: referenceAnte(),
  post: [],
  emptySections: { ...EMPTY_SECTIONS, consensus: null },
};
