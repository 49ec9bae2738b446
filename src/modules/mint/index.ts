import { GenesisState, Msg, Query } from "#proto/cosmos/mint";
import { Dec } from "../../encoding/dec.ts";
import { requireAuthority } from "../framework/authority.ts";
import { protoGenesis } from "../framework/genesis.ts";
import type { Module } from "../framework/module.ts";
import { routes } from "../framework/routes.ts";
import type { MintContext } from "./context.ts";
import { inflate } from "./inflation.ts";
import { defaultParams, validateParams } from "./params.ts";
import { state } from "./state.ts";

export const mintModule: Module<MintContext> = {
  name: "mint",

  messages: routes(Msg, {
    updateParams(ctx, { authority, params }) {
      requireAuthority(ctx, authority);
      validateParams(params);
      state.params.set(ctx, params);
    },
  }),

  queries: routes(Query, {
    params: (ctx) => ({ params: state.params.require(ctx) }),
    inflation: (ctx) => ({ inflation: state.minter.require(ctx).inflation }),
    annualProvisions: (ctx) => ({ annualProvisions: state.minter.require(ctx).annualProvisions }),
  }),

  genesis: protoGenesis(GenesisState, {
    defaults: () => ({
      minter: { inflation: Dec.fromString("0.13"), annualProvisions: Dec.ZERO },
      params: defaultParams(),
    }),
    validate({ minter: { inflation }, params }) {
      validateParams(params);
      if (inflation.isNegative()) throw new Error(`mint parameter Inflation should be positive, is ${inflation}`);
    },
    import(ctx: MintContext, { minter, params }: GenesisState) {
      state.minter.set(ctx, minter);
      state.params.set(ctx, params);
      ctx.auth.moduleAccount("mint");
    },
    export: (ctx) => ({ minter: state.minter.require(ctx), params: state.params.require(ctx) }),
  }),

  beginBlock: inflate,
};
