import { GenesisState } from "#proto/cosmos/authz";
import { protoGenesis } from "../framework/genesis.ts";
import { readAuthorization } from "./authorizations.ts";
import type { AuthzContext } from "./context.ts";
import { saveGrant, withParties } from "./grants.ts";
import { state } from "./state.ts";

export const genesis = protoGenesis(GenesisState, {
  defaults: () => ({ authorization: [] }),

  validate({ authorization: grants }) {
    for (const [index, { granter, grantee }] of grants.entries()) {
      if (grantee === "") throw new Error(`authorization: ${index}, missing grantee`);
      if (granter === "") throw new Error(`authorization: ${index},missing granter`);
    }
  },

  import(ctx: AuthzContext, { authorization: grants }: GenesisState) {
    const { parse } = ctx.addresses.account;
    for (const { granter, grantee, ...grant } of grants) {
      if (grant.expiration !== undefined && grant.expiration < ctx.block.time) continue;
      saveGrant(ctx, [parse(granter), parse(grantee), readAuthorization(grant.authorization).typeUrl], grant);
    }
  },

  export: (ctx) => ({ authorization: Array.from(state.grants.entries(ctx), (entry) => withParties(ctx, entry)) }),
});
