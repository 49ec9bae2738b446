import { CONSUMER_PREFIX } from "../encoding/address.ts";
import type { Any } from "../encoding/protobuf/any.ts";
import { authModule } from "../modules/auth/index.ts";
import { authzModule } from "../modules/authz/index.ts";
import { bankModule } from "../modules/bank/index.ts";
import { consensusModule } from "../modules/consensus/index.ts";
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
import { crisisModule } from "../modules/crisis/index.ts";
import { evidenceModule } from "../modules/evidence/index.ts";
import { genutilModule } from "../modules/genutil/index.ts";
import { ibcModule } from "../modules/ibc/index.ts";
import type { Port } from "../modules/ibc/port.ts";
import { slashingHooks, slashingModule } from "../modules/slashing/index.ts";
import { transferModule, transferPort } from "../modules/transfer/index.ts";
import { vestingModule } from "../modules/vesting/index.ts";
import { type Bound, bind } from "./bind.ts";
import type { Blueprint } from "./blueprint.ts";
import { EMPTY_SECTIONS, INTERCHAIN_ACCOUNTS, InterchainContext, NO_FEE_GRANTS } from "./interchain.ts";

export class ConsumerChainContext extends InterchainContext {
  readonly protocol: ConsumerProtocol = bind(this, retryingProtocol);
  readonly signers: Bound<typeof consumerSigners> = bind(this, consumerSigners);
  readonly consumerHooks: Bound<typeof slashingHooks> = bind(this, slashingHooks);
  readonly ports: Readonly<Record<string, Port>> = consumerPorts(this);

  override screen(messages: readonly Any[]): void {
    screenMessages(this, messages);
  }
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
  prefix: CONSUMER_PREFIX,
  Context: ConsumerChainContext,
  moduleAccounts: { ...INTERCHAIN_ACCOUNTS, ...CONSUMER_ACCOUNTS },
  modules: [
    authModule,
    bankModule,
    vestingModule,
    slashingModule,
    crisisModule,
    ibcModule,
    evidenceModule,
    transferModule,
    authzModule,
    genutilModule(() => []),
    consumerModule,
    consensusModule,
  ],
  blockOrder: [slashingModule, evidenceModule, authzModule, consumerModule],
  emptySections: { ...EMPTY_SECTIONS, ...NO_FEE_GRANTS },
};
