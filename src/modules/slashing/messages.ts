import { Msg, type MsgUnjail } from "#proto/cosmos/slashing";
import { rethrow } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { requireAuthority } from "../framework/authority.ts";
import { routes } from "../framework/routes.ts";
import type { SlashingContext } from "./context.ts";
import { errors } from "./errors.ts";
import { validateParams } from "./params.ts";
import { state } from "./state.ts";

function unjail(ctx: SlashingContext, { validatorAddr }: MsgUnjail): void {
  const operator = rethrow(
    () => ctx.addresses.operator.parse(validatorAddr),
    (reason) => sdkErrors.invalidAddress(`validator input address: ${reason}`),
  );
  const { address, jailed, tokens, minimum } = ctx.signers.selfBond(operator);
  if (tokens < minimum) throw errors.selfDelegationTooLow(`${tokens} less than ${minimum}`);
  if (!jailed) throw errors.notJailed();
  // One that was never bonded has no record: it was jailed for taking out its own stake, and has no term to serve.
  const info = state.signingInfos.get(ctx, address);
  if (info && (info.tombstoned || ctx.block.time < info.jailedUntil)) throw errors.stillJailed();
  ctx.signers.unjail(address);
}

export const messages = routes<SlashingContext, typeof Msg>(Msg, {
  unjail,
  updateParams(ctx, { authority, params }) {
    requireAuthority(ctx, authority);
    validateParams(params);
    state.params.set(ctx, params);
  },
});
