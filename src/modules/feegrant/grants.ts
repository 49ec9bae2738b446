// A grant's life. Each step reads the grant as often as the SDK does, since the sender pays for every read.
import type { Grant } from "#proto/cosmos/feegrant";
import type { AccountAddress } from "../../crypto/address.ts";
import { addCoins, type Coins } from "../../encoding/coins.ts";
import type { Any } from "../../encoding/protobuf/any.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import type { Context } from "../framework/context.ts";
import { readAllowance } from "./allowances.ts";
import type { FeeGrantContext } from "./context.ts";
import { type Parties, state } from "./state.ts";

function namesOf({ addresses: { account } }: Context, [grantee, granter]: Parties) {
  return { granter: account.format(granter), grantee: account.format(grantee) };
}

export function partiesOf(
  { addresses: { account } }: Context,
  { grantee, granter }: Omit<Grant, "allowance">,
): Parties {
  return [account.parse(grantee), account.parse(granter)];
}

export function requireGrant(ctx: Context, parties: Parties): Grant {
  const grant = state.grants.get(ctx, parties);
  if (!grant) throw sdkErrors.notFound("fee-grant not found");
  return grant;
}

export function requireNoGrant(ctx: Context, parties: Parties): void {
  if (state.grants.get(ctx, parties)) throw sdkErrors.invalidRequest("fee allowance already exists");
}

/** The grantee gets an account, so that it can sign without ever having held a coin. */
export function createGrant(ctx: FeeGrantContext, parties: Parties, allowance: Any | undefined): void {
  const [grantee] = parties;
  requireNoGrant(ctx, parties);
  if (!ctx.auth.account(grantee)) {
    ctx.bank.requireUnblocked(grantee);
    ctx.auth.createAccount(grantee);
  }
  const { expiration } = readAllowance(allowance);
  if (expiration !== undefined) {
    if (expiration < ctx.block.time) throw sdkErrors.invalidRequest("expiration is before current block time");
    state.expiries.add(ctx, [expiration, ...parties]);
  }
  state.grants.set(ctx, parties, { ...namesOf(ctx, parties), allowance });
  ctx.emit("set_feegrant", namesOf(ctx, parties));
}

export function revokeGrant(ctx: Context, parties: Parties): void {
  const [[grantee, granter], { expiration }] = [parties, readAllowance(requireGrant(ctx, parties).allowance)];
  state.grants.delete(ctx, parties);
  // The SDK has the parties the wrong way round here. So the old expiry stays, and ends their next grant too.
  if (expiration !== undefined) state.expiries.delete(ctx, [expiration, granter, grantee]);
  ctx.emit("revoke_feegrant", namesOf(ctx, parties));
}

export function useAllowance(
  ctx: Context,
  granter: AccountAddress,
  grantee: AccountAddress,
  fee: Coins,
  messages: readonly Any[],
): void {
  const parties = [grantee, granter] as const;
  const allowance = readAllowance(requireGrant(ctx, parties).allowance).spend(ctx, addCoins(fee), messages);
  if (!allowance) revokeGrant(ctx, parties);
  ctx.emit("use_feegrant", namesOf(ctx, parties));
  if (!allowance) return;
  state.grants.set(ctx, parties, { ...requireGrant(ctx, parties), allowance });
  ctx.emit("update_feegrant", namesOf(ctx, parties));
}

/** A grant still holds in a block whose time is exactly its expiration. */
export function pruneExpired(ctx: Context, most: number): void {
  let count = 0;
  for (const [key] of state.expiries.entries(ctx, { before: [ctx.block.time] })) {
    const [, ...parties] = key;
    state.expiries.delete(ctx, key);
    state.grants.delete(ctx, parties);
    if (++count === most) return;
  }
}
