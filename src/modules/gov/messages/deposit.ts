import type { MsgDeposit } from "#proto/cosmos/gov";
import { readAddress } from "../../framework/addresses.ts";
import { requireSomeCoins } from "../../framework/coins.ts";
import type { GovContext } from "../context.ts";
import { addDeposit } from "../deposits.ts";

export function deposit(ctx: GovContext, { proposalId, depositor, amount }: MsgDeposit): void {
  const from = readAddress(ctx.addresses.account, "depositor", depositor);
  requireSomeCoins(amount);
  const opensVote = addDeposit(ctx, proposalId, from, amount);
  if (opensVote) ctx.emit("proposal_deposit", { voting_period_start: proposalId });
}
