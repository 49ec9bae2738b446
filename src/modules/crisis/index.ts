import { GenesisState } from "#proto/cosmos/crisis";
import { formatCoin } from "../../encoding/coins.ts";
import { defineStore } from "../../store/collections/schema.ts";
import type { Context } from "../framework/context.ts";
import { protoGenesis } from "../framework/genesis.ts";
import type { Module } from "../framework/module.ts";

const stored = defineStore("crisis").item(1, GenesisState);

/** Only carries its section of genesis through to an export, which gaiad needs. Invariants are checked offline. */
export const crisisModule: Module<Context> = {
  name: "crisis",
  genesis: protoGenesis<Context, GenesisState>(GenesisState, {
    defaults: () => ({ constantFee: { denom: "stake", amount: 1000n } }),
    validate({ constantFee }) {
      if (constantFee.amount <= 0n) throw new Error(`constant fee must be positive: ${formatCoin(constantFee)}`);
    },
    import: (ctx: Context, genesis: GenesisState) => stored.set(ctx, genesis),
    export: (ctx) => stored.require(ctx),
  }),
};
