import { Minter, Params } from "#proto/cosmos/mint";
import { defineStore } from "../../store/collections/schema.ts";

const { item } = defineStore("mint");

export const state = {
  /** The rate as of the last block. */
  minter: item(0, Minter),
  params: item(1, Params),
};
