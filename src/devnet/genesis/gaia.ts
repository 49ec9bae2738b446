import { GenesisState } from "#proto/feemarket/feemarket";
import { defaultAppState } from "../../app/blueprints.ts";
import { Dec } from "../../encoding/dec.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import { DEFAULT_PARAMS } from "../../modules/feemarket/params.ts";
import { openingMarket } from "../../modules/feemarket/price.ts";

export const HUB_DENOM = "uatom";
export const HUB_GAS_PRICE = "0.005";

/** Gaia's app state, with the Hub's price of gas and no accounts yet. */
export async function gaiaAppState(feeDenom: string): Promise<JsonObject> {
  const params = { ...DEFAULT_PARAMS, feeDenom, minBaseGasPrice: Dec.fromString(HUB_GAS_PRICE) };
  const feemarket = toProtoJson(GenesisState, { params, state: openingMarket(params) });
  return { ...(await defaultAppState("gaia")), feemarket };
}
