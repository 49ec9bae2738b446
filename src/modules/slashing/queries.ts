import { Query } from "#proto/cosmos/slashing";
import type { Context } from "../framework/context.ts";
import { paginate } from "../framework/pagination.ts";
import { routes } from "../framework/routes.ts";
import { invalidArgument, notFound } from "../framework/status.ts";
import { state, upToDate } from "./state.ts";

export const queries = routes<Context, typeof Query>(Query, {
  params: (ctx) => ({ params: state.params.require(ctx) }),

  signingInfo(ctx, { consAddress }) {
    if (consAddress === "") throw invalidArgument("invalid request");
    const address = ctx.addresses.consensus.parse(consAddress);
    const info = state.signingInfos.get(ctx, address);
    if (!info) throw notFound(`SigningInfo not found for validator ${consAddress}`);
    return { valSigningInfo: upToDate(ctx, address, info) };
  },

  signingInfos(ctx, request) {
    const { items, pagination } = paginate(ctx, state.signingInfos, request.pagination);
    return { info: items.map(([address, info]) => upToDate(ctx, address, info)), pagination };
  },
});
