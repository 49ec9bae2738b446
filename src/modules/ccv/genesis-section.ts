// The provider's part, as it goes into the genesis that a consumer's team has written.

import { isJsonArray, isJsonObject, type Json, type JsonObject } from "../../encoding/json/value.ts";

type RewardDenoms = Partial<Record<"reward_denoms" | "provider_reward_denoms", readonly string[]>>;

export const paramsOf = (section: Json | undefined): JsonObject =>
  isJsonObject(section) && isJsonObject(section.params) ? section.params : {};

/** The provider knows nothing of the denoms in which a consumer sends rewards. They come from `given`, or else the file. */
export function withRewardDenoms(part: JsonObject, written: Json | undefined, given: RewardDenoms = {}): JsonObject {
  const lists = (["reward_denoms", "provider_reward_denoms"] as const).flatMap((name) => {
    const denoms = given[name] ?? paramsOf(written)[name];
    return isJsonArray(denoms) ? [[name, denoms]] : [];
  });
  return { ...part, params: { ...paramsOf(part), ...Object.fromEntries(lists) } };
}
