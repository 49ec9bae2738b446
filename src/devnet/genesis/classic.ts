// What a devnet does differently around a classic provider.
import { Query } from "#proto/icsd/classic";
import { defaultAppState } from "../../app/blueprints.ts";
import { StoredApp } from "../../app/stored-app.ts";
import { query } from "../../client/query.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import type { Network } from "../network.ts";
import type { LocalChain } from "../storage/storage.ts";
import { applyOverride, parseOverride } from "./override.ts";

/** A classic provider's app state, with no accounts yet. Its parameter says what the protocol does in any case. */
export const classicAppState = async (): Promise<JsonObject> =>
  applyOverride(await defaultAppState("classic-provider"), parseOverride("provider.params.blocks_per_epoch=1"));

export function isClassic({ engine }: LocalChain): boolean {
  const { app } = engine.chain;
  return app instanceof StoredApp && app.kind === "classic-provider";
}

/** A consumer speaks its provider's protocol. */
export const kindUnder = <Kind extends "consumer" | "democracy">(network: Network, kind: Kind) =>
  isClassic(network.provider) ? (`classic-${kind}` as const) : kind;

/** Only a classic provider takes a chain id for a consumer id. */
export async function consumerIdOf(network: Network, name: string): Promise<string> {
  if (!isClassic(network.provider) || /^\d+$/.test(name)) return name;
  return (await query(network.provider.node, Query.consumerId, { chainId: name })).consumerId;
}
