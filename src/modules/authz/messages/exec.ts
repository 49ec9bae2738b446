import type { MsgExec, MsgExecResponse } from "#proto/cosmos/authz";
import type { AccountAddress } from "../../../crypto/address.ts";
import type { Any } from "../../../encoding/protobuf/any.ts";
import { formatAnyText } from "../../../encoding/protobuf/text.ts";
import { rethrow, withContext, wrapError } from "../../../errors/chain-error.ts";
import { sdkErrors } from "../../../errors/sdk-errors.ts";
import { readAddress } from "../../framework/addresses.ts";
import { withAttribute } from "../../framework/events.ts";
import { readAuthorization } from "../authorizations.ts";
import type { AuthzContext } from "../context.ts";
import { errors } from "../errors.ts";
import { reduceGrant, revokeGrant } from "../grants.ts";
import { type GrantKey, state } from "../state.ts";

/** Charges a message to its signer's grant. The grantee's own messages need none. */
function authorize(ctx: AuthzContext, grantee: AccountAddress, message: Any): void {
  const [granter, ...others] = ctx.router.signers(message);
  if (granter === undefined || others.length > 0) throw errors.severalSigners();
  if (granter === grantee) return;

  const key: GrantKey = [granter, grantee, message.typeUrl];
  const grant = state.grants.get(ctx, key);
  if (!grant) {
    const { format } = ctx.addresses.account;
    throw errors.notFound(
      `failed to get grant with given granter: ${format(granter)}, grantee: ${format(grantee)} & msgType: ${message.typeUrl} `,
    );
  }
  if (grant.expiration !== undefined && grant.expiration < ctx.block.time) throw errors.expired();
  const left = readAuthorization(grant.authorization).use(message, ctx.gas);
  if (left === "used up") revokeGrant(ctx, key);
  else if (left !== "unchanged") reduceGrant(ctx, key, left);
}

export function exec(ctx: AuthzContext, request: MsgExec): MsgExecResponse {
  if (request.grantee === "") throw new Error("empty address string is not allowed");
  const grantee = readAddress(ctx.addresses.account, "grantee", request.grantee);
  if (request.msgs.length === 0) throw sdkErrors.invalidRequest("messages cannot be empty");
  for (const [index, message] of request.msgs.entries()) withContext(`msg ${index}`, () => ctx.router.check(message));

  const results = request.msgs.map((message, index) => {
    authorize(ctx, grantee, message);
    if (!ctx.router.handles(message.typeUrl))
      throw sdkErrors.unknownRequest(`unrecognized message route: ${message.typeUrl}`);
    const { response, events } = rethrow(
      () => ctx.router.run(message),
      (_, error) => wrapError(error, `failed to execute message; message ${formatAnyText(message)}`),
    );
    ctx.emitAll(withAttribute(events, "authz_msg_index", index));
    return response.value;
  });
  return { results };
}
