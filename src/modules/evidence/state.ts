import { Equivocation } from "#proto/cosmos/evidence";
import { restBytes } from "../../store/collections/keys.ts";
import { defineStore } from "../../store/collections/schema.ts";

const { map } = defineStore("evidence");

export const state = {
  /** The double signs that were punished, by hash. */
  equivocations: map(0, restBytes, Equivocation),
};
