import { CONSUMER_PREFIX } from "../crypto/address.ts";
import { authzModule } from "../modules/authz/index.ts";
import type { ConsumerContext, ConsumerProtocol } from "../modules/consumer/context.ts";
import {
  consumerModule,
  consumerPort,
  consumerSigners,
  KEPT_REWARDS,
  OWED_REWARDS,
  retryingProtocol,
  screenMessages,
} from "../modules/consumer/index.ts";
import { evidenceModule } from "../modules/evidence/index.ts";
import { feeGrantKeeper, feeGrantModule } from "../modules/feegrant/index.ts";
import { genutilModule } from "../modules/genutil/index.ts";
import type { Port } from "../modules/ibc/port.ts";
import { slashingHooks, slashingModule } from "../modules/slashing/index.ts";
import { transferPort } from "../modules/transfer/index.ts";
import { referenceAnte } from "./ante/index.ts";
import { type Bound, bind } from "./bind.ts";
import type { Blueprint } from "./blueprint.ts";
import { EMPTY_SECTIONS, INTERCHAIN_ACCOUNTS, InterchainContext, withCommonModules } from "./interchain.ts";

export class ConsumerChainContext extends InterchainContext {
  readonly protocol: ConsumerProtocol = bind(this, retryingProtocol);
  readonly signers: Bound<typeof consumerSigners> = bind(this, consumerSigners);
  readonly consumerHooks: Bound<typeof slashingHooks> = bind(this, slashingHooks);
  readonly feegrant: Bound<typeof feeGrantKeeper> = bind(this, feeGrantKeeper);
  readonly ports: Readonly<Record<string, Port>> = consumerPorts(this);
}

export const consumerPorts = (ctx: InterchainContext & ConsumerContext): Record<string, Port> => ({
  transfer: bind(ctx, transferPort),
  consumer: bind(ctx, consumerPort),
});

/** The provider's share must be able to come back, when its transfer times out. */
export const CONSUMER_ACCOUNTS = { [KEPT_REWARDS]: {}, [OWED_REWARDS]: { open: true } };

/** A chain with no stake of its own. */
export const consumerChain: Blueprint<ConsumerChainContext> = {
  name: "interchain-security-c",
  sdk: "0.50",
  prefix: CONSUMER_PREFIX,
  Context: ConsumerChainContext,
  moduleAccounts: { ...INTERCHAIN_ACCOUNTS, ...CONSUMER_ACCOUNTS },
  modules: withCommonModules<ConsumerChainContext>(
    [slashingModule],
    [genutilModule(() => []), feeGrantModule, consumerModule],
  ),
  beginOrder: [slashingModule, evidenceModule, authzModule, consumerModule],
  endOrder: [feeGrantModule, consumerModule],
  ante: referenceAnte(screenMessages),
  post: [],
  emptySections: EMPTY_SECTIONS,
};
