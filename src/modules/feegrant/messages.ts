import { Msg } from "#proto/cosmos/feegrant";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { routes } from "../framework/routes.ts";
import { readAllowance } from "./allowances.ts";
import type { FeeGrantContext } from "./context.ts";
import { createGrant, partiesOf, pruneExpired, requireNoGrant, revokeGrant } from "./grants.ts";

const MOST_PRUNED_BY_MESSAGE = 75;

export const messages = routes<FeeGrantContext, typeof Msg>(Msg, {
  grantAllowance(ctx, message) {
    if (message.grantee.toLowerCase() === message.granter.toLowerCase()) {
      throw sdkErrors.invalidAddress("cannot self-grant fee authorization");
    }
    const parties = partiesOf(ctx, message);
    requireNoGrant(ctx, parties);
    readAllowance(message.allowance).validate();
    createGrant(ctx, parties, message.allowance);
  },

  revokeAllowance(ctx, message) {
    if (message.grantee === message.granter) throw sdkErrors.invalidAddress("addresses must be different");
    revokeGrant(ctx, partiesOf(ctx, message));
  },

  pruneAllowances(ctx, { pruner }) {
    pruneExpired(ctx, MOST_PRUNED_BY_MESSAGE);
    ctx.emit("prune_feegrant", { pruner });
  },
});
