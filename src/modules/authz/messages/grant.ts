import type { MsgGrant, MsgRevoke } from "#proto/cosmos/authz";
import { formatTimeToSecond } from "../../../encoding/time.ts";
import { sdkErrors } from "../../../errors/sdk-errors.ts";
import { readAddress } from "../../framework/addresses.ts";
import { readAuthorization } from "../authorizations.ts";
import type { AuthzContext } from "../context.ts";
import { errors } from "../errors.ts";
import { revokeGrant, saveGrant } from "../grants.ts";
import type { GrantKey } from "../state.ts";

function readParties(ctx: AuthzContext, { granter, grantee }: MsgGrant | MsgRevoke) {
  if (granter.toLowerCase() === grantee.toLowerCase()) throw errors.granteeIsGranter();
  const { account } = ctx.addresses;
  return { grantee: readAddress(account, "grantee", grantee), granter: readAddress(account, "granter", granter) };
}

export function grant(ctx: AuthzContext, message: MsgGrant): void {
  const { granter, grantee } = readParties(ctx, message);
  const { typeUrl, validate } = readAuthorization(message.grant.authorization);
  validate();
  // The grantee needs an account to sign with, and may never have been sent a coin.
  if (!ctx.auth.account(grantee)) {
    ctx.bank.requireUnblocked(grantee);
    ctx.auth.createAccount(grantee);
  }
  if (!ctx.router.handles(typeUrl)) throw sdkErrors.invalidType(`${typeUrl} doesn't exist.`);
  const { expiration } = message.grant;
  if (expiration !== undefined && expiration <= ctx.block.time) {
    const [now, given] = [ctx.block.time, expiration].map(formatTimeToSecond);
    throw errors.invalidExpiration(`expiration must be after the current block time (${now}), got ${given}`);
  }
  saveGrant(ctx, [granter, grantee, typeUrl], message.grant);
}

export function revoke(ctx: AuthzContext, message: MsgRevoke): void {
  const { granter, grantee } = readParties(ctx, message);
  if (message.msgTypeUrl === "") throw sdkErrors.invalidRequest("missing msg method name");
  const key: GrantKey = [granter, grantee, message.msgTypeUrl];
  // The SDK prints the key's raw bytes here, which no terminal should get.
  const shown = `${message.granter}/${message.grantee}${message.msgTypeUrl}`;
  if (!revokeGrant(ctx, key)) throw errors.notFound(`failed to delete grant with key ${shown}`);
}
