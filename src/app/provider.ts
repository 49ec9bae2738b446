import { addressCodecs, PROVIDER_PREFIX } from "../encoding/address.ts";
import type { JsonObject } from "../encoding/json/value.ts";
import type { Any } from "../encoding/protobuf/any.ts";
import { authModule } from "../modules/auth/index.ts";
import { authzModule } from "../modules/authz/index.ts";
import { bankModule } from "../modules/bank/index.ts";
import { consensusModule } from "../modules/consensus/index.ts";
import { crisisModule } from "../modules/crisis/index.ts";
import { distributionHooks, distributionModule } from "../modules/distribution/index.ts";
import { evidenceModule } from "../modules/evidence/index.ts";
import { genutilModule } from "../modules/genutil/index.ts";
import { govModule } from "../modules/gov/index.ts";
import { ibcModule } from "../modules/ibc/index.ts";
import type { Port } from "../modules/ibc/port.ts";
import { mintModule } from "../modules/mint/index.ts";
import { partialSetSecurity, providerHooks, providerKeeper, providerModule } from "../modules/provider/index.ts";
import type { Protocol } from "../modules/provider/protocol.ts";
import { slashingHooks, slashingModule } from "../modules/slashing/index.ts";
import type { StakingHooks } from "../modules/staking/context.ts";
import { stakingModule } from "../modules/staking/index.ts";
import { transferModule } from "../modules/transfer/index.ts";
import { vestingModule } from "../modules/vesting/index.ts";
import { type Bound, bind } from "./bind.ts";
import type { Blueprint } from "./blueprint.ts";
import { defaultsOf } from "./genesis.ts";
import { EMPTY_SECTIONS } from "./interchain.ts";
import { PROVIDER_ACCOUNTS, providerPorts } from "./provider-parts.ts";
import { RouteTable } from "./router.ts";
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
  bind(ctx, providerHooks),
];

export const providerChain: Blueprint<ProviderChainContext> = {
  name: "interchain-security-p",
  prefix: PROVIDER_PREFIX,
  Context: ProviderChainContext,
  moduleAccounts: { ...STAKED_ACCOUNTS, ...PROVIDER_ACCOUNTS },
  modules: [
    authModule,
    bankModule,
    vestingModule,
    distributionModule,
    stakingModule,
    slashingModule,
    govModule,
    mintModule,
    ibcModule,
    evidenceModule,
    transferModule,
    genutilModule((ctx: ProviderChainContext) => void ctx.staking.updateValidatorSet()),
    providerModule,
    authzModule,
    consensusModule,
    crisisModule,
  ],
  blockOrder: [
    govModule,
    stakingModule,
    distributionModule,
    slashingModule,
    mintModule,
    evidenceModule,
    providerModule,
    authzModule,
  ],
  emptySections: { ...EMPTY_SECTIONS, consensus: null },
};

export const defaultAppState = (): JsonObject => defaultsOf(providerChain);

/** The checks that need no state, which a client runs before it signs. */
export const checkMessage = (message: Any, prefix = PROVIDER_PREFIX): void =>
  new RouteTable(providerChain.modules).check(message, addressCodecs(prefix));
