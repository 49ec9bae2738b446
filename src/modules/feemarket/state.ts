import { Params, State } from "#proto/feemarket/feemarket";
import type { StoreContext } from "../../store/collections/map.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { intValue } from "../../store/collections/values.ts";

const { item } = defineStore("feemarket");

export const state = {
  params: item(1, Params),
  market: item(2, State),
  /** The block in which governance last turned the market on, or -1. */
  enabledHeight: item(3, intValue),
};

/** A genesis' own transactions run before this module has its parameters, and so find it turned off. */
export const paramsOf = (ctx: StoreContext): Params => state.params.get(ctx) ?? Params.create();
