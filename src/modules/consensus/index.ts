import { Msg, type MsgUpdateParams, Query } from "#proto/cosmos/consensus";
import { ConsensusParams } from "#proto/tendermint/types";
import { formatProtoText } from "../../encoding/protobuf/text.ts";
import { type StoreContext, unmetered } from "../../store/collections/map.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { requireAuthority } from "../framework/authority.ts";
import type { Context } from "../framework/context.ts";
import type { Module } from "../framework/module.ts";
import { routes } from "../framework/routes.ts";
import { validateExtensionChange, validateParams } from "./params.ts";

const stored = defineStore("consensus").item("Consensus", ConsensusParams);

const params = (ctx: StoreContext): ConsensusParams => stored.get(ctx) ?? {};

function updateParams(ctx: Context, { authority, block, evidence, validator, abci }: MsgUpdateParams): void {
  requireAuthority(ctx, authority);
  if (!block || !evidence || !validator) throw new Error("all parameters must be present");
  // The reference keeps the app's version in its upgrade module, and writes zero here.
  const update = { block, evidence, validator, version: { app: 0n }, abci };
  const { abci: current = { voteExtensionsEnableHeight: 0n } } = params(ctx);
  const next = { ...update, abci: abci ?? current };
  validateParams(next);
  validateExtensionChange(current, next.abci, ctx.block.height);
  stored.set(ctx, next);
  ctx.emit("update_consensus_params", { authority, parameters: formatProtoText(ConsensusParams, update) });
}

/** Keeps CometBFT's parameters, which come with `InitChain` and not in `app_state`, so that governance can change them. */
export const consensusModule: Module<Context> = {
  name: "consensus",
  messages: routes<Context, typeof Msg>(Msg, { updateParams }),
  queries: routes<Context, typeof Query>(Query, { params: (ctx) => ({ params: params(ctx) }) }),
};

export const consensusKeeper = {
  /** The SDK hands them to every transaction, free. */
  params: (ctx: Context) => params(unmetered(ctx)),
  /** Pays for fetching them. */
  reread: (ctx: Context) => stored.reread(ctx),
  setParams: (ctx: Context, value: ConsensusParams) => stored.set(ctx, value),
};
