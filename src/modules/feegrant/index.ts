import { GenesisState } from "#proto/cosmos/feegrant";
import { protoGenesis } from "../framework/genesis.ts";
import type { Module } from "../framework/module.ts";
import { readAllowance } from "./allowances.ts";
import type { FeeGrantContext } from "./context.ts";
import { createGrant, partiesOf, pruneExpired, useAllowance } from "./grants.ts";
import { messages } from "./messages.ts";
import { queries } from "./queries.ts";
import { state } from "./state.ts";

const MOST_PRUNED_BY_BLOCK = 200;

const genesis = protoGenesis<FeeGrantContext, GenesisState>(GenesisState, {
  defaults: () => ({ allowances: [] }),
  validate({ allowances }) {
    for (const { allowance } of allowances) readAllowance(allowance).validate();
  },
  import(ctx: FeeGrantContext, { allowances }: GenesisState) {
    for (const grant of allowances) {
      // One may expire between an export and the start from it, which would stop the SDK.
      const { expiration = ctx.block.time } = readAllowance(grant.allowance);
      if (expiration >= ctx.block.time) createGrant(ctx, partiesOf(ctx, grant), grant.allowance);
    }
  },
  export: (ctx) => ({ allowances: state.grants.values(ctx) }),
});

function* granteesHaveAccounts(ctx: FeeGrantContext) {
  for (const [[grantee], grant] of state.grants.entries(ctx)) {
    if (!ctx.auth.account(grantee)) yield `${grant.grantee} has an allowance from ${grant.granter}, and no account`;
  }
}

export const feeGrantModule: Module<FeeGrantContext> = {
  name: "feegrant",
  messages,
  queries,
  genesis,
  endBlock: (ctx: FeeGrantContext) => pruneExpired(ctx, MOST_PRUNED_BY_BLOCK),
  invariants: { "every grantee has an account": granteesHaveAccounts },
};

export const feeGrantKeeper = { useAllowance };
