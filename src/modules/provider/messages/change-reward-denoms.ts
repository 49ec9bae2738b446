import { validateDenom } from "../../../encoding/coins.ts";
import { Panic, rethrow } from "../../../errors/chain-error.ts";
import { authorityOf } from "../../framework/authority.ts";
import { errors } from "../errors.ts";
import { state } from "../state.ts";
import type { MessageHandler } from "./handler.ts";

const checkDenom = (denom: string): void =>
  rethrow(
    () => validateDenom(denom),
    (reason) => new Panic(reason),
  );

export const changeRewardDenoms = {
  check({ denomsToAdd, denomsToRemove }) {
    const invalid = errors.invalidChangeRewardDenoms;
    if (denomsToAdd.length + denomsToRemove.length === 0)
      throw invalid("both DenomsToAdd and DenomsToRemove are empty");
    const added = new Set(denomsToAdd);
    for (const denom of added) checkDenom(denom);
    for (const denom of denomsToRemove) {
      checkDenom(denom);
      if (added.has(denom)) throw invalid(`denom(${denom}) cannot be both added and removed`);
    }
  },

  run(ctx, { authority, denomsToAdd, denomsToRemove }) {
    if (authority !== authorityOf(ctx)) throw errors.unauthorized(`expected ${authorityOf(ctx)}, got ${authority}`);
    const added = [...new Set(denomsToAdd)].filter((denom) => !state.rewardDenoms.get(ctx, denom));
    const removed = [...new Set(denomsToRemove)].filter((denom) => state.rewardDenoms.get(ctx, denom));
    for (const denom of added) state.rewardDenoms.add(ctx, denom);
    for (const denom of removed) state.rewardDenoms.delete(ctx, denom);
    ctx.emit("change_consumer_reward_denom", [
      ...added.map((denom) => ["add_consumer_reward_denom", denom] as const),
      ...removed.map((denom) => ["remove_consumer_reward_denom", denom] as const),
    ]);
  },
} satisfies MessageHandler<"changeRewardDenoms">;
