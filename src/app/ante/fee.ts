import type { Fee } from "#proto/cosmos/tx";
import { moduleAddress } from "../../crypto/address.ts";
import { amountOf, areValidCoins, formatCoins } from "../../encoding/coins.ts";
import { rethrow } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { FEE_COLLECTOR } from "../../modules/framework/addresses.ts";
import type { Submission } from "../../modules/framework/tx-step.ts";
import type { AppContext } from "../context.ts";

/** A node's own floor for what it lets into its mempool. Enough of any one of its denoms will do. */
function checkMinimumPrice({ settings: { minGasPrices = [] } }: AppContext, { amount, gasLimit }: Fee): void {
  const prices = minGasPrices.filter((price) => price.amount.isPositive());
  const required = prices.map(({ denom, amount: price }) => ({ denom, amount: price.mulInt(gasLimit).ceil() }));
  if (required.length === 0 || required.some((coin) => amountOf(amount, coin.denom) >= coin.amount)) return;
  throw sdkErrors.insufficientFee(`insufficient fees; got: ${formatCoins(amount)} required: ${formatCoins(required)}`);
}

export function takeFee(ctx: AppContext, { fee, signers }: Submission): void {
  const { mode, addresses } = ctx;
  if (mode !== "simulate" && ctx.block.height > 0n && fee.gasLimit === 0n) {
    throw sdkErrors.invalidGasLimit("must provide positive gas");
  }
  if (mode === "check" || mode === "recheck") checkMinimumPrice(ctx, fee);
  if (fee.granter !== "") throw sdkErrors.invalidRequest("fee grants are not enabled");

  const [firstSigner] = signers();
  const payer = fee.payer === "" && firstSigner ? firstSigner : addresses.account.parse(fee.payer);
  const payerText = addresses.account.format(payer);
  if (!ctx.auth.account(payer)) throw sdkErrors.unknownAddress(`fee payer address: ${payerText} does not exist`);
  if (fee.amount.some(({ amount }) => amount !== 0n)) {
    if (!areValidCoins(fee.amount)) throw sdkErrors.insufficientFee(`invalid fee amount: ${formatCoins(fee.amount)}`);
    ctx.auth.moduleAccount(FEE_COLLECTOR);
    rethrow(
      () => ctx.bank.send(payer, moduleAddress(FEE_COLLECTOR), fee.amount),
      (reason) => sdkErrors.insufficientFunds(reason),
    );
  }
  ctx.emit("tx", { fee: formatCoins(fee.amount), fee_payer: payerText });
}
