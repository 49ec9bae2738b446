import { addressCodecs, PROVIDER_PREFIX } from "../encoding/address.ts";
import type { JsonObject } from "../encoding/json/value.ts";
import type { Any } from "../encoding/protobuf/any.ts";
import { authModule } from "../modules/auth/index.ts";
import { bankModule } from "../modules/bank/index.ts";
import { consensusModule } from "../modules/consensus/index.ts";
import { crisisModule } from "../modules/crisis/index.ts";
import { genutilModule } from "../modules/genutil/index.ts";
import type { Blueprint } from "./blueprint.ts";
import { AppContext } from "./context.ts";
import { defaultsOf } from "./genesis.ts";
import { RouteTable } from "./router.ts";

/** Each field fills an interface that some module declares. */
export class ProviderChainContext extends AppContext {}

export const providerChain: Blueprint<ProviderChainContext> = {
  name: "interchain-security-p",
  prefix: PROVIDER_PREFIX,
  Context: ProviderChainContext,
  moduleAccounts: {
    fee_collector: {},
    distribution: {},
    mint: { permissions: ["minter"] },
    bonded_tokens_pool: { permissions: ["burner", "staking"] },
    not_bonded_tokens_pool: { permissions: ["burner", "staking"] },
    gov: { permissions: ["burner"] },
    transfer: { permissions: ["minter", "burner"] },
    consumer_rewards_pool: { open: true },
  },
  modules: [authModule, bankModule, genutilModule(() => []), consensusModule, crisisModule],
  blockOrder: [],
  emptySections: { "07-tendermint": null, consensus: null, params: null, upgrade: {}, vesting: {} },
};

export const defaultAppState = (): JsonObject => defaultsOf(providerChain);

/** The checks that need no state, which a client runs before it signs. */
export const checkMessage = (message: Any, prefix = PROVIDER_PREFIX): void =>
  new RouteTable(providerChain.modules).check(message, addressCodecs(prefix));
