import { EventGrant, EventRevoke, type Grant, type GrantAuthorization } from "#proto/cosmos/authz";
import type { Any } from "../../encoding/protobuf/any.ts";
import { sizeOfTexts } from "../../encoding/protobuf/sizes.ts";
import type { Time } from "../../encoding/time.ts";
import { unmetered } from "../../store/collections/map.ts";
import type { Context } from "../framework/context.ts";
import { type GrantKey, phantoms, state } from "./state.ts";

/** A typed event: its attributes are JSON values, in the order of their names. */
function announce(ctx: Context, type: { readonly name: string }, [granter, grantee, typeUrl]: GrantKey): void {
  const { format } = ctx.addresses.account;
  ctx.emit(type.name, {
    grantee: JSON.stringify(format(grantee)),
    granter: JSON.stringify(format(granter)),
    msg_type_url: JSON.stringify(typeUrl),
  });
}

const GAS_PER_EXPIRY = 20;

/** Pays for the SDK's list of the types that expire with a grant, as `edit` changes it. */
function relist(ctx: Context, time: Time, [granter, grantee]: GrantKey, edit: (types: string[]) => string[]): void {
  const slot = [time, granter, grantee] as const;
  const types = state.expiries.keys(unmetered(ctx), { prefix: slot }).map(([, , , typeUrl]) => typeUrl);
  phantoms.expiringTogether.read(ctx, slot, sizeOfTexts(types));
  phantoms.expiringTogether.write(ctx, slot, sizeOfTexts(edit(types)));
}

function planExpiry(ctx: Context, time: Time, key: GrantKey): void {
  relist(ctx, time, key, (types) => [...types, key[2]]);
  state.expiries.add(unmetered(ctx), [time, ...key]);
}

function cancelExpiry(ctx: Context, time: Time, key: GrantKey): void {
  relist(ctx, time, key, (types) => {
    // The SDK pays for each type up to this one. Their order is not kept here, so it is taken to be the last.
    ctx.gas.consume(GAS_PER_EXPIRY * types.length, "grant queue");
    return types.filter((typeUrl) => typeUrl !== key[2]);
  });
  state.expiries.delete(unmetered(ctx), [time, ...key]);
}

/** Replaces any grant for the same type of message. */
export function saveGrant(ctx: Context, key: GrantKey, grant: Grant): void {
  const [before, after] = [state.grants.get(ctx, key)?.expiration, grant.expiration];
  if (before !== after && before !== undefined) cancelExpiry(ctx, before, key);
  if (before !== after && after !== undefined) planExpiry(ctx, after, key);
  state.grants.set(ctx, key, grant);
  announce(ctx, EventGrant, key);
}

/** Says whether there was one. */
export function revokeGrant(ctx: Context, key: GrantKey): boolean {
  const grant = state.grants.get(ctx, key);
  if (!grant) return false;
  if (grant.expiration !== undefined) cancelExpiry(ctx, grant.expiration, key);
  state.grants.delete(ctx, key);
  announce(ctx, EventRevoke, key);
  return true;
}

/** For what is left of a grant that has been used. */
export function reduceGrant(ctx: Context, key: GrantKey, authorization: Any): void {
  state.grants.set(ctx, key, { ...state.grants.require(ctx, key), authorization });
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
