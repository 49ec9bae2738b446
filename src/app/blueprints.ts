import { decodeBech32 } from "../crypto/address.ts";
import { isJsonArray, isJsonObject, type Json, type JsonObject } from "../encoding/json/value.ts";
import type { Blueprint } from "./blueprint.ts";
import type { AppContext } from "./context.ts";
import { defaultsOf } from "./genesis.ts";

type Role = "provider" | "consumer" | "democracy";
export type ChainKind = Role | `classic-${Role}` | "gaia" | "poa" | "standalone";

export const providerBlueprint = async () => (await import("./provider.ts")).providerChain;
export const gaiaBlueprint = async () => (await import("./gaia.ts")).gaiaChain;

/** Each is loaded only for a chain of its kind. */
const BLUEPRINTS: Readonly<Record<ChainKind, () => Promise<object>>> = {
  provider: providerBlueprint,
  gaia: gaiaBlueprint,
  poa: async () => (await import("./poa.ts")).poaChain,
  consumer: async () => (await import("./consumer.ts")).consumerChain,
  democracy: async () => (await import("./democracy.ts")).democracyChain,
  standalone: async () => (await import("./standalone.ts")).standaloneChain,
  "classic-provider": async () => (await import("./classic-provider.ts")).classicProviderChain,
  "classic-consumer": async () => (await import("./classic-consumer.ts")).classicConsumerChain,
  "classic-democracy": async () => (await import("./classic-consumer.ts")).classicDemocracyChain,
};

const PROVIDERS: readonly ChainKind[] = ["provider", "gaia", "poa", "classic-provider"];

/** All that an app must know before it reads its state. */
export interface ChainIdentity {
  readonly kind: ChainKind;
  /** Of its account addresses, where that is not the blueprint's own. */
  readonly prefix?: string | undefined;
}

export async function loadBlueprint(kind: ChainKind, prefix?: string): Promise<Blueprint<AppContext>> {
  // A blueprint's modules only ever get the context that the same blueprint makes.
  const blueprint = (await BLUEPRINTS[kind]()) as Blueprint<AppContext>;
  return prefix === undefined ? blueprint : { ...blueprint, prefix };
}

export const defaultAppState = async (kind: ChainKind): Promise<JsonObject> => defaultsOf(await loadBlueprint(kind));

function kindOf({ poa, classic, maturity, provider, ccvconsumer, staking, feemarket }: JsonObject): ChainKind {
  if (poa && classic) throw new Error("app_state has both poa and classic, and the classic protocol needs stake");
  if (feemarket && (poa || classic)) {
    throw new Error(`app_state has both feemarket and ${poa ? "poa" : "classic"}, and only Gaia has a fee market`);
  }
  if (feemarket && !ccvconsumer) return "gaia";
  if (poa) return "poa";
  if (classic) return "classic-provider";
  if (provider) return "provider";
  if (maturity) return staking ? "classic-democracy" : "classic-consumer";
  if (ccvconsumer) return staking ? "democracy" : "consumer";
  return staking ? "standalone" : "provider";
}

function firstAddress(json: Json | undefined): string | undefined {
  if (isJsonArray(json)) return firstAddress(json[0]);
  if (!isJsonObject(json)) return undefined;
  if (typeof json.address === "string") return json.address;
  return firstAddress(json.accounts ?? json.balances ?? json.base_account ?? json.base_vesting_account);
}

function prefixOf({ auth, bank }: JsonObject): string | undefined {
  const address = firstAddress(auth) ?? firstAddress(bank);
  try {
    return address && decodeBech32(address).prefix;
  } catch {
    // The module that reads the address says what is wrong with it.
    return undefined;
  }
}

/** A genesis shows its kind by its sections. Any chain but a provider has the prefix of its first account. */
export function identityOf(appState: JsonObject): ChainIdentity {
  const kind = kindOf(appState);
  return PROVIDERS.includes(kind) ? { kind } : { kind, prefix: prefixOf(appState) };
}

export function blueprintOf(appState: JsonObject): Promise<Blueprint<AppContext>> {
  const { kind, prefix } = identityOf(appState);
  return loadBlueprint(kind, prefix);
}
