import { CONSUMER_PREFIX } from "../crypto/address.ts";
import { authzModule } from "../modules/authz/index.ts";
import { distributionHooks, distributionModule } from "../modules/distribution/index.ts";
import { evidenceModule } from "../modules/evidence/index.ts";
import { feeGrantKeeper, feeGrantModule } from "../modules/feegrant/index.ts";
import type { Module } from "../modules/framework/module.ts";
import { genutilModule } from "../modules/genutil/index.ts";
import { govModule } from "../modules/gov/index.ts";
import type { Port } from "../modules/ibc/port.ts";
import { mintModule } from "../modules/mint/index.ts";
import { slashingHooks, slashingModule } from "../modules/slashing/index.ts";
import type { StakingHooks } from "../modules/staking/context.ts";
import { standaloneStakingModule } from "../modules/staking/index.ts";
import { transferPort } from "../modules/transfer/index.ts";
import { referenceAnte } from "./ante/index.ts";
import { type Bound, bind } from "./bind.ts";
import type { Blueprint } from "./blueprint.ts";
import { EMPTY_SECTIONS, withCommonModules } from "./interchain.ts";
import { allBondedStake, STAKED_ACCOUNTS, StakedContext } from "./staked.ts";

/** A standalone chain's and a democracy's. */
export abstract class SelfGovernedContext extends StakedContext {
  readonly feegrant: Bound<typeof feeGrantKeeper> = bind(this, feeGrantKeeper);
  readonly activeStake: Bound<typeof allBondedStake> = bind(this, allBondedStake);
}

class StandaloneChainContext extends SelfGovernedContext {
  readonly signers = this.staking;
  readonly ports: Readonly<Record<string, Port>> = { transfer: bind(this, transferPort) };
  readonly stakingHooks: readonly Partial<StakingHooks>[] = [bind(this, distributionHooks), bind(this, slashingHooks)];
}

/** The modules of a self-governed chain, around those in which a democracy differs. */
export function selfGoverned<C extends SelfGovernedContext>(
  own: Readonly<Record<"staking" | "distribution" | "genutil", Module<C>>>,
  ...last: readonly Module<C>[]
): Pick<Blueprint<C>, "modules" | "beginOrder" | "endOrder" | "post" | "emptySections"> {
  const { staking, distribution, genutil } = own;
  return {
    modules: withCommonModules<C>(
      [distribution, staking, slashingModule, govModule, mintModule, genutil],
      [feeGrantModule, ...last],
    ),
    beginOrder: [mintModule, distribution, slashingModule, evidenceModule, staking, authzModule, ...last],
    endOrder: [govModule, staking, feeGrantModule, ...last],
    post: [],
    emptySections: { ...EMPTY_SECTIONS, consensus: null },
  };
}

/** A chain whose own validators sign its blocks. It can change over to a democracy. */
export const standaloneChain: Blueprint<StandaloneChainContext> = {
  name: "interchain-security-s",
  sdk: "0.50",
  prefix: CONSUMER_PREFIX,
  Context: StandaloneChainContext,
  moduleAccounts: STAKED_ACCOUNTS,
  ante: referenceAnte(),
  ...selfGoverned<StandaloneChainContext>({
    staking: standaloneStakingModule,
    distribution: distributionModule,
    genutil: genutilModule((ctx) => ctx.staking.updateValidatorSet()),
  }),
};
