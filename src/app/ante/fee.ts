import { amountOf, areValidCoins, formatCoins } from "../../encoding/coins.ts";
import { rethrow } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { FEE_COLLECTOR } from "../../modules/framework/addresses.ts";
import { requirePositiveGas, settlePayer } from "../../modules/framework/fees.ts";
import type { Submission, TxStep } from "../../modules/framework/tx-step.ts";
import type { AppContext } from "../context.ts";

/** A node's own floor for what it lets into its mempool. Enough of any one of its denoms will do. */
export function requireNodePrice({ mode, settings }: AppContext, { fee: { amount, gasLimit } }: Submission): void {
  if (mode !== "check" && mode !== "recheck") return;
  const prices = (settings.minGasPrices ?? []).filter((price) => price.amount.isPositive());
  const required = prices.map(({ denom, amount: price }) => ({ denom, amount: price.mulInt(gasLimit).ceil() }));
  if (required.length === 0 || required.some((coin) => amountOf(amount, coin.denom) >= coin.amount)) return;
  throw sdkErrors.insufficientFee(`insufficient fees; got: ${formatCoins(amount)} required: ${formatCoins(required)}`);
}

/** The step that takes a whole fee for the stakers, if it passes `requirePrice`. A simulation is held to no price. */
export const takeFee =
  (requirePrice: TxStep<AppContext>): TxStep<AppContext> =>
  (ctx, submission) => {
    const coins = submission.fee.amount;
    requirePositiveGas(ctx, submission);
    if (ctx.mode !== "simulate") requirePrice(ctx, submission);
    const payer = settlePayer(ctx, submission, coins);
    if (coins.some(({ amount }) => amount !== 0n)) {
      if (!areValidCoins(coins)) throw sdkErrors.insufficientFee(`invalid fee amount: ${formatCoins(coins)}`);
      rethrow(
        () => ctx.bank.sendToModule(payer, FEE_COLLECTOR, coins),
        (reason) => sdkErrors.insufficientFunds(reason),
      );
    }
    ctx.emit("tx", { fee: formatCoins(coins), fee_payer: ctx.addresses.account.format(payer) });
  };
