import { MsgExec } from "#proto/cosmos/authz";
import { type Any, unpack } from "../../encoding/protobuf/any.ts";
import type { Context } from "../framework/context.ts";
import type { Submission } from "../framework/tx-step.ts";
import { state } from "./state.ts";

/** Validators are punished and let off on the provider. */
const DISABLED_MODULES = ["/cosmos.evidence", "/cosmos.slashing"];

const isDisabled = (message: Any): boolean =>
  DISABLED_MODULES.some((prefix) => message.typeUrl.startsWith(prefix)) ||
  (unpack(MsgExec, message)?.msgs.some(isDisabled) ?? false);

/** Until the provider secures the chain, it takes only what a relayer needs to bring that about. */
export function screenMessages(ctx: Context, { tx }: Submission): void {
  const [{ height }, { messages }] = [ctx.block, tx.body];
  // A genesis' own transactions run before this module has its parameters.
  const isWaiting = state.providerChannel.get(ctx) === undefined && state.params.get(ctx) !== undefined;
  if (isWaiting && !messages.every(({ typeUrl }) => typeUrl.startsWith("/ibc."))) {
    throw new Error(`tx contains unsupported message types at height ${height}`);
  }
  if (messages.some(isDisabled))
    throw new Error(`tx contains message types from unsupported modules at height ${height}`);
}
