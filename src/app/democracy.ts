import { CONSUMER_PREFIX } from "../crypto/address.ts";
import type { ConsumerProtocol } from "../modules/consumer/context.ts";
import {
  consumerModule,
  consumerSigners,
  KEPT_REWARDS,
  retryingProtocol,
  screenMessages,
} from "../modules/consumer/index.ts";
import { allocateIncome } from "../modules/distribution/allocation.ts";
import { distributionHooks, distributionModule } from "../modules/distribution/index.ts";
import { genutilModule } from "../modules/genutil/index.ts";
import type { Port } from "../modules/ibc/port.ts";
import { slashingHooks } from "../modules/slashing/index.ts";
import type { StakingHooks } from "../modules/staking/context.ts";
import { stakingModule } from "../modules/staking/index.ts";
import { referenceAnte } from "./ante/index.ts";
import { type Bound, bind } from "./bind.ts";
import type { Blueprint } from "./blueprint.ts";
import { CONSUMER_ACCOUNTS, consumerPorts } from "./consumer.ts";
import { STAKED_ACCOUNTS } from "./staked.ts";
import { SelfGovernedContext, selfGoverned } from "./standalone.ts";

export class DemocracyChainContext extends SelfGovernedContext {
  readonly protocol: ConsumerProtocol = bind(this, retryingProtocol);
  readonly signers: Bound<typeof consumerSigners> = bind(this, consumerSigners);
  readonly consumerHooks: Bound<typeof slashingHooks> = bind(this, slashingHooks);
  readonly ports: Readonly<Record<string, Port>> = consumerPorts(this);
  readonly stakingHooks: readonly Partial<StakingHooks>[] = [bind(this, distributionHooks)];
}

/** Representatives sign no blocks, so the chain's own share of its income goes by their tokens. */
function payRepresentatives(ctx: DemocracyChainContext): void {
  if (ctx.block.height === 1n) return;
  const holders = ctx.staking.bondedValidators().map((validator) => ({ validator, weight: validator.tokens }));
  allocateIncome(ctx, KEPT_REWARDS, { totalWeight: ctx.activeStake.activeTokens(), holders });
}

/** A consumer with stakers of its own. Their validators are representatives: they vote and earn, and do not sign. */
export const democracyChain: Blueprint<DemocracyChainContext> = {
  name: "interchain-security-cd",
  sdk: "0.50",
  prefix: CONSUMER_PREFIX,
  Context: DemocracyChainContext,
  moduleAccounts: { ...STAKED_ACCOUNTS, ...CONSUMER_ACCOUNTS },
  ante: referenceAnte(screenMessages),
  ...selfGoverned<DemocracyChainContext>(
    {
      staking: stakingModule,
      distribution: { ...distributionModule, beginBlock: payRepresentatives },
      genutil: genutilModule((ctx) => void ctx.staking.updateValidatorSet()),
    },
    consumerModule,
  ),
};
