import { Plan } from "#proto/cosmos/upgrade";
import { pair, restText, uint8, uint64 } from "../../store/collections/keys.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { keyValue } from "../../store/collections/values.ts";

const { item, map } = defineStore("upgrade");

export const state = {
  plan: item(0, Plan),
  /** By height and name. The value is always 1. */
  applied: map(1, pair(uint64, restText), keyValue(uint8)),
};
