import { Msg, type MsgParams, Query } from "#proto/feemarket/feemarket";
import type { AddressCodecs } from "../../crypto/address.ts";
import { authorityOf } from "../framework/authority.ts";
import type { Context } from "../framework/context.ts";
import type { Module } from "../framework/module.ts";
import { routes } from "../framework/routes.ts";
import { genesis } from "./genesis.ts";
import { validateWindow } from "./params.ts";
import { adjustPrice, gasPrice, openingMarket } from "./price.ts";
import { paramsOf, state } from "./state.ts";

export { MARKET_ACCOUNT } from "./context.ts";
export { requireFloorPrice, splitFee, takeMarketFee } from "./steps.ts";

/** The price starts again from the new floor. */
const updateParams = {
  check: ({ authority }: MsgParams, addresses: AddressCodecs) => void addresses.account.parseWithPlainError(authority),
  run(ctx: Context, { authority, params }: MsgParams): void {
    if (authority !== authorityOf(ctx)) throw new Error("invalid authority to execute message");
    validateWindow(params);
    if (!paramsOf(ctx).enabled && params.enabled) state.enabledHeight.set(ctx, ctx.block.height);
    state.params.set(ctx, params);
    state.market.set(ctx, openingMarket(params));
  },
};

const queries = routes<Context, typeof Query>(Query, {
  params: (ctx) => ({ params: paramsOf(ctx) }),
  state: (ctx) => ({ state: state.market.require(ctx) }),
  gasPrice: (ctx, { denom }) => ({ price: gasPrice(ctx, denom) }),
  gasPrices: (ctx) => ({ prices: [gasPrice(ctx)].filter(({ amount }) => amount.isPositive()) }),
});

function* ringFitsWindow(ctx: Context) {
  const [{ window, index }, params] = [state.market.require(ctx), paramsOf(ctx)];
  if (BigInt(window.length) !== params.window) yield `it holds ${window.length} blocks, not ${params.window}`;
  if (index >= window.length) yield `the present block is number ${index} of ${window.length}`;
}

export const feeMarketModule: Module<Context> = {
  name: "feemarket",
  messages: routes<Context, typeof Msg>(Msg, { params: updateParams }),
  queries,
  genesis,
  endBlock: adjustPrice,
  invariants: { "the record of gas fits the window": ringFitsWindow },
};
