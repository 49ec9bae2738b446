import { EventGrant, EventRevoke, type Grant, type GrantAuthorization } from "#proto/cosmos/authz";
import type { Context } from "../framework/context.ts";
import { type GrantKey, state } from "./state.ts";

/** A typed event: its attributes are JSON values, in the order of their names. */
function announce(ctx: Context, type: { readonly name: string }, [granter, grantee, typeUrl]: GrantKey): void {
  const { format } = ctx.addresses.account;
  ctx.emit(type.name, {
    grantee: JSON.stringify(format(grantee)),
    granter: JSON.stringify(format(granter)),
    msg_type_url: JSON.stringify(typeUrl),
  });
}

function cancelExpiry(ctx: Context, key: GrantKey): void {
  const expiration = state.grants.get(ctx, key)?.expiration;
  if (expiration !== undefined) state.expiries.delete(ctx, [expiration, ...key]);
}

/** Replaces any grant for the same type of message. */
export function saveGrant(ctx: Context, key: GrantKey, grant: Grant): void {
  cancelExpiry(ctx, key);
  if (grant.expiration !== undefined) state.expiries.add(ctx, [grant.expiration, ...key]);
  state.grants.set(ctx, key, grant);
  announce(ctx, EventGrant, key);
}

export function revokeGrant(ctx: Context, key: GrantKey): void {
  cancelExpiry(ctx, key);
  state.grants.delete(ctx, key);
  announce(ctx, EventRevoke, key);
}

/** A grant still holds in a block whose time is exactly its expiration. */
export function pruneExpired(ctx: Context): void {
  for (const entry of state.expiries.keys(ctx, { before: [ctx.block.time] })) {
    const [, ...key] = entry;
    state.expiries.delete(ctx, entry);
    state.grants.delete(ctx, key);
  }
}

export function withParties(ctx: Context, [[granter, grantee], grant]: readonly [GrantKey, Grant]): GrantAuthorization {
  const { format } = ctx.addresses.account;
  return { granter: format(granter), grantee: format(grantee), ...grant };
}
