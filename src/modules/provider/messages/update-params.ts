import { requireAuthority } from "../../framework/authority.ts";
import { checkParams } from "../params.ts";
import { state } from "../state.ts";
import type { MessageHandler } from "./handler.ts";

/** It has no check of its own, so a proposal with bad parameters is voted on, and fails only when it passes. */
export const updateParams: MessageHandler<"updateParams"> = (ctx, { authority, params }) => {
  requireAuthority(ctx, authority);
  checkParams(params);
  state.params.set(ctx, params);
};
