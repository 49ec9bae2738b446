import { type Grant, Query } from "#proto/cosmos/feegrant";
import type { PageRequest } from "#proto/cosmos/pagination";
import { rethrow } from "../../errors/chain-error.ts";
import type { Context } from "../framework/context.ts";
import { type PageOptions, paginate } from "../framework/pagination.ts";
import { routes } from "../framework/routes.ts";
import { internal } from "../framework/status.ts";
import { partiesOf, requireGrant } from "./grants.ts";
import { type Parties, state } from "./state.ts";

function pageOf(ctx: Context, request: PageRequest | undefined, options: PageOptions<Parties, Grant>) {
  const { items, pagination } = rethrow(() => paginate(ctx, state.grants, request, options), internal);
  return { allowances: items.map(([, grant]) => grant), pagination };
}

export const queries = routes<Context, typeof Query>(Query, {
  allowance(ctx, request) {
    const parties = partiesOf(ctx, request);
    return { allowance: { ...rethrow(() => requireGrant(ctx, parties), internal), ...request } };
  },

  allowances: (ctx, { grantee, pagination }) =>
    pageOf(ctx, pagination, { prefix: [ctx.addresses.account.parse(grantee)] }),

  allowancesByGranter(ctx, request) {
    const wanted = ctx.addresses.account.parse(request.granter);
    return pageOf(ctx, request.pagination, { filter: (_, [, granter]) => granter === wanted });
  },
});
