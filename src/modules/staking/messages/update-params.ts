import type { MsgUpdateParams } from "#proto/cosmos/staking";
import { sdkErrors } from "../../../errors/sdk-errors.ts";
import { unmetered } from "../../../store/collections/map.ts";
import { requireAuthority } from "../../framework/authority.ts";
import type { Context } from "../../framework/context.ts";
import { paramsOf, setParams, validateParams } from "../params.ts";

export function updateParams(ctx: Context, { authority, params }: MsgUpdateParams): void {
  requireAuthority(ctx, authority);
  validateParams(params);
  // The reference allows this, and halts when a validator next joins or leaves the bonded set.
  const { bondDenom } = paramsOf(unmetered(ctx));
  if (params.bondDenom !== bondDenom) {
    throw sdkErrors.invalidRequest(`the bond denom cannot change to ${params.bondDenom}: all stake is in ${bondDenom}`);
  }
  setParams(ctx, params);
}
