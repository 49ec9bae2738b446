import { PROVIDER_PREFIX } from "../crypto/address.ts";
import { authzModule } from "../modules/authz/index.ts";
import { distributionHooks, distributionModule } from "../modules/distribution/index.ts";
import { evidenceModule } from "../modules/evidence/index.ts";
import { genutilModule } from "../modules/genutil/index.ts";
import { govModule } from "../modules/gov/index.ts";
import type { Port } from "../modules/ibc/port.ts";
import { mintModule } from "../modules/mint/index.ts";
import { partialSetSecurity, providerHooks, providerKeeper, providerModule } from "../modules/provider/index.ts";
import type { Protocol } from "../modules/provider/protocol.ts";
import { slashingHooks, slashingKeyHooks, slashingModule } from "../modules/slashing/index.ts";
import type { StakingHooks } from "../modules/staking/context.ts";
import { stakingModule } from "../modules/staking/index.ts";
import { referenceAnte } from "./ante/index.ts";
import { type Bound, bind } from "./bind.ts";
import type { Blueprint } from "./blueprint.ts";
import { EMPTY_SECTIONS, withCommonModules } from "./interchain.ts";
import { PROVIDER_ACCOUNTS, providerPorts } from "./provider-parts.ts";
import { STAKED_ACCOUNTS, StakedContext } from "./staked.ts";
import { recordedConduct, stakedValidators } from "./staked-validators.ts";

export class ProviderChainContext extends StakedContext {
  readonly protocol: Protocol = bind(this, partialSetSecurity);
  readonly signers = this.staking;
  readonly ports: Readonly<Record<string, Port>> = providerPorts(this);
  readonly validators = stakedValidators(this.staking);
  readonly conduct = recordedConduct(this.slashing);
  readonly activeStake: Bound<typeof providerKeeper> = bind(this, providerKeeper);
  readonly stakingHooks: readonly Partial<StakingHooks>[] = providerStakingHooks(this);
}

export const providerStakingHooks = (ctx: ProviderChainContext): Partial<StakingHooks>[] => [
  bind(ctx, distributionHooks),
  bind(ctx, slashingHooks),
  bind(ctx, slashingKeyHooks),
  bind(ctx, providerHooks),
];

export const providerChain: Blueprint<ProviderChainContext> = {
  name: "interchain-security-p",
  sdk: "0.50",
  prefix: PROVIDER_PREFIX,
  Context: ProviderChainContext,
  moduleAccounts: { ...STAKED_ACCOUNTS, ...PROVIDER_ACCOUNTS },
  modules: withCommonModules<ProviderChainContext>(
    [distributionModule, stakingModule, slashingModule, govModule, mintModule],
    [genutilModule((ctx) => void ctx.staking.updateValidatorSet()), providerModule],
  ),
  beginOrder: [
    stakingModule,
    distributionModule,
    slashingModule,
    mintModule,
    evidenceModule,
    providerModule,
    authzModule,
  ],
  endOrder: [govModule, stakingModule, providerModule],
  ante: referenceAnte(),
  post: [],
  emptySections: { ...EMPTY_SECTIONS, consensus: null },
};
