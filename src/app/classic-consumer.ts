// The consumers of a classic provider: today's two, which also report each change once it has matured.

import type { ConsumerProtocol } from "../modules/consumer/context.ts";
import { maturingProtocol, maturityModule } from "../modules/consumer/maturity.ts";
import { bind } from "./bind.ts";
import type { Blueprint } from "./blueprint.ts";
import { ConsumerChainContext, consumerChain } from "./consumer.ts";
import { DemocracyChainContext, democracyChain } from "./democracy.ts";

class ClassicConsumerContext extends ConsumerChainContext {
  override readonly protocol: ConsumerProtocol = bind(this, maturingProtocol);
}

class ClassicDemocracyContext extends DemocracyChainContext {
  override readonly protocol: ConsumerProtocol = bind(this, maturingProtocol);
}

export const classicConsumerChain: Blueprint<ClassicConsumerContext> = {
  ...consumerChain,
  Context: ClassicConsumerContext,
  modules: [...consumerChain.modules, maturityModule],
};

export const classicDemocracyChain: Blueprint<ClassicDemocracyContext> = {
  ...democracyChain,
  Context: ClassicDemocracyContext,
  modules: [...democracyChain.modules, maturityModule],
};
