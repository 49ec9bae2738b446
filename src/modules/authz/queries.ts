import { Query } from "#proto/cosmos/authz";
import { paginate } from "../framework/pagination.ts";
import { routes } from "../framework/routes.ts";
import type { AuthzContext } from "./context.ts";
import { errors } from "./errors.ts";
import { withParties } from "./grants.ts";
import { state } from "./state.ts";

export const queries = routes<AuthzContext, typeof Query>(Query, {
  grants(ctx, request) {
    const { parse } = ctx.addresses.account;
    const parties = [parse(request.granter), parse(request.grantee)] as const;
    if (request.msgTypeUrl === "") {
      const { items, pagination } = paginate(ctx, state.grants, request.pagination, { prefix: parties });
      return { grants: items.map(([, grant]) => grant), pagination };
    }
    const grant = state.grants.get(ctx, [...parties, request.msgTypeUrl]);
    if (!grant) throw errors.notFound(`authorization not found for ${request.msgTypeUrl} type`);
    return { grants: [grant] };
  },

  granterGrants(ctx, request) {
    const granter = ctx.addresses.account.parse(request.granter);
    const { items, pagination } = paginate(ctx, state.grants, request.pagination, { prefix: [granter] });
    return { grants: items.map((item) => withParties(ctx, item)), pagination };
  },

  granteeGrants(ctx, request) {
    const wanted = ctx.addresses.account.parse(request.grantee);
    const { items, pagination } = paginate(ctx, state.grants, request.pagination, {
      filter: (_, [, grantee]) => grantee === wanted,
    });
    return { grants: items.map((item) => withParties(ctx, item)), pagination };
  },
});
