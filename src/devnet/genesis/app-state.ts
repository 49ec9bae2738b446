import { ConsumerGenesisState } from "#proto/ccv/shared";
import { type ChainKind, defaultAppState } from "../../app/blueprints.ts";
import { type GenesisAccount, withAccounts } from "../../client/genesis/accounts.ts";
import { addressCodecs } from "../../crypto/address.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import type { JsonObject } from "../../encoding/json/value.ts";

interface AppStatePlan {
  /** What the provider made at the launch. A standalone chain has none. */
  readonly consumerGenesis?: ConsumerGenesisState | undefined;
  /** The chain learns it from its accounts, so any but `consumer` needs at least one. */
  readonly prefix: string;
  readonly accounts?: readonly GenesisAccount[];
}

/** The modules' defaults, among them a downtime window of 100 blocks, with the provider's part and the accounts. */
export async function appStateOf(kind: ChainKind, plan: AppStatePlan): Promise<JsonObject> {
  const { consumerGenesis, prefix, accounts = [] } = plan;
  const appState = {
    ...(await defaultAppState(kind)),
    ...(consumerGenesis && { ccvconsumer: toProtoJson(ConsumerGenesisState, consumerGenesis) }),
  };
  return withAccounts(appState, accounts, addressCodecs(prefix));
}
