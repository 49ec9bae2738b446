import type { Module } from "../modules/framework/module.ts";
import type { ContentHandler } from "../modules/gov/context.ts";
import { classicHooks, classicModule, classicProviderModule } from "../modules/provider/classic/index.ts";
import { proposalHandlers } from "../modules/provider/classic/proposals/index.ts";
import { replicatedSecurity } from "../modules/provider/classic/replicated-security.ts";
import { providerModule } from "../modules/provider/index.ts";
import type { Protocol } from "../modules/provider/protocol.ts";
import type { StakingHooks } from "../modules/staking/context.ts";
import { bind } from "./bind.ts";
import type { Blueprint } from "./blueprint.ts";
import { ProviderChainContext, providerChain, providerStakingHooks } from "./provider.ts";

class ClassicProviderContext extends ProviderChainContext {
  override readonly protocol: Protocol = bind(this, replicatedSecurity);
  override readonly stakingHooks: readonly Partial<StakingHooks>[] = [
    ...providerStakingHooks(this),
    bind(this, classicHooks),
  ];
  readonly contentHandlers: ReadonlyMap<string, ContentHandler> = proposalHandlers(this);
}

const madeClassic = (modules: readonly Module<ProviderChainContext>[]): Module<ClassicProviderContext>[] =>
  modules.flatMap((module) => (module === providerModule ? [classicProviderModule, classicModule] : [module]));

/** A provider that runs replicated security, as Interchain Security v1 did. */
export const classicProviderChain: Blueprint<ClassicProviderContext> = {
  ...providerChain,
  Context: ClassicProviderContext,
  modules: madeClassic(providerChain.modules),
  beginOrder: madeClassic(providerChain.beginOrder),
  endOrder: madeClassic(providerChain.endOrder),
};
