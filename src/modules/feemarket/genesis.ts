import { GenesisState } from "#proto/feemarket/feemarket";
import type { Context } from "../framework/context.ts";
import { protoGenesis } from "../framework/genesis.ts";
import { DEFAULT_PARAMS, validateParams } from "./params.ts";
import { openingMarket } from "./price.ts";
import { state } from "./state.ts";

function validate({ params, state: { window, index, baseGasPrice, learningRate } }: GenesisState): void {
  validateParams(params);
  if (window.length === 0) throw new Error("block utilization window cannot be nil or empty");
  if (!baseGasPrice.isPositive()) throw new Error("base gas price must be positive");
  if (!learningRate.isPositive()) throw new Error("learning rate must be positive");
  if (params.window !== BigInt(window.length)) throw new Error("genesis state and parameters do not match for window");
  if (index >= params.window) throw new Error(`state.index must be less than params.window: ${index}`);
}

export const genesis = protoGenesis<Context, GenesisState>(GenesisState, {
  defaults: () => ({ params: DEFAULT_PARAMS, state: openingMarket(DEFAULT_PARAMS) }),
  validate,
  import(ctx: Context, section: GenesisState) {
    validate(section);
    state.params.set(ctx, section.params);
    state.market.set(ctx, section.state);
    state.enabledHeight.set(ctx, -1n);
  },
  export: (ctx) => ({ params: state.params.require(ctx), state: state.market.require(ctx) }),
});
