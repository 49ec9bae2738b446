// Against spam, Gaia takes a vote only from an account with one ATOM staked.
import { MsgExec } from "#proto/cosmos/authz";
import { MsgVote, MsgVoteWeighted } from "#proto/cosmos/gov";
import * as legacy from "#proto/cosmos/gov-legacy";
import type { AccountAddress } from "../../crypto/address.ts";
import { Dec } from "../../encoding/dec.ts";
import { type Any, unpack } from "../../encoding/protobuf/any.ts";
import { defineErrors } from "../../errors/chain-error.ts";
import type { Submission } from "../framework/tx-step.ts";
import type { GaiaContext } from "./context.ts";

const errors = defineErrors("gaia", { insufficientStake: [9, "insufficient stake"] });

const LEAST_STAKE = Dec.fromInteger(1_000_000);
const MOST_DELEGATIONS_COUNTED = 100;

function votersIn(message: Any): string[] {
  const exec = unpack(MsgExec, message);
  if (exec) return exec.msgs.flatMap(votersIn);
  const vote =
    unpack(MsgVote, message) ??
    unpack(MsgVoteWeighted, message) ??
    unpack(legacy.MsgVote, message) ??
    unpack(legacy.MsgVoteWeighted, message);
  return vote ? [vote.voter] : [];
}

function hasEnoughStake(ctx: GaiaContext, voter: AccountAddress): boolean {
  let [staked, counted] = [Dec.ZERO, 0];
  for (const [[, operator], shares] of ctx.eachDelegation(voter)) {
    const validator = ctx.staking.validator(operator);
    if (validator) staked = staked.add(shares.mulInt(validator.tokens).quoTruncate(validator.delegatorShares));
    if (staked.gte(LEAST_STAKE)) return true;
    if (++counted === MOST_DELEGATIONS_COUNTED) break;
  }
  return false;
}

export function requireVotersStake(ctx: GaiaContext, { tx }: Submission): void {
  if (ctx.mode === "simulate") return;
  for (const voter of tx.body.messages.flatMap(votersIn)) {
    if (hasEnoughStake(ctx, ctx.addresses.account.parseWithPlainError(voter))) continue;
    throw errors.insufficientStake(`insufficient stake for voting - min required ${LEAST_STAKE}`);
  }
}
