import { type GenesisState, Query } from "#proto/feemarket/feemarket";
import { isUnserved } from "../../client/query.ts";
import type { Source } from "./source.ts";

/** With the price as it stands. `undefined` where the chain has no fee market. */
export async function copyFeeMarket(source: Source): Promise<GenesisState | undefined> {
  try {
    const [{ params }, { state }] = await Promise.all([source.ask(Query.params), source.ask(Query.state)]);
    return { params, state };
  } catch (error) {
    if (isUnserved(error)) return undefined;
    throw error;
  }
}
