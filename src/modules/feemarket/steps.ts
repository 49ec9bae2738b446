// A fee is held in full before the messages run. After them it is split: a base fee for the gas used, and a tip.
// Each step reads its records as often as gaiad's does, since the sender pays for every read.
import type { Coin, DecCoin } from "#proto/cosmos/base";
import type { Fee } from "#proto/cosmos/tx";
import type { Params } from "#proto/feemarket/feemarket";
import { moduleAddress } from "../../crypto/address.ts";
import { amountOf, coinsOf, formatCoin, formatCoins } from "../../encoding/coins.ts";
import { withContext } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { FEE_COLLECTOR } from "../framework/addresses.ts";
import type { Context } from "../framework/context.ts";
import { requirePositiveGas, settlePayer } from "../framework/fees.ts";
import type { Submission, TxStep } from "../framework/tx-step.ts";
import { type FeeMarketContext, MARKET_ACCOUNT } from "./context.ts";
import { errors } from "./errors.ts";
import { gasPrice, withGasUsed } from "./price.ts";
import { paramsOf, state } from "./state.ts";

/** What gaiad adds to a simulation for the transfers that it leaves out. */
const SIMULATED_TRANSFER_GAS = 12_490;

/** A simulation pays nothing, whatever it offers. */
function offerOf({ mode }: Context, { amount }: Fee, { feeDenom }: Params): Coin {
  if (amount.length > 1) throw errors.tooManyFeeCoins(`got length ${amount.length}`);
  const offer = mode === "simulate" ? { denom: feeDenom, amount: 0n } : amount[0];
  if (!offer) throw errors.noFeeCoins("got length 0");
  return offer;
}

const priceIn = (ctx: Context, denom: string): DecCoin =>
  withContext(`unable to get min gas price for denom ${denom}`, () => gasPrice(ctx, denom));

const costOf = (gas: bigint, { denom, amount }: DecCoin): Coin => ({ denom, amount: amount.mulInt(gas).ceil() });

function requireEnough(ctx: Context, offer: Coin, price: DecCoin, { gasLimit }: Fee): void {
  const required = costOf(gasLimit, price);
  if (ctx.mode === "simulate" || offer.amount >= required.amount) return;
  const amounts = `got: ${formatCoin(offer)} required: ${formatCoin(required)}`;
  throw sdkErrors.insufficientFee(`${amounts}, minGasPrice: ${formatCoin(price)}, gas: ${ctx.gas.used}`);
}

function holdFee(ctx: FeeMarketContext, submission: Submission): void {
  if (ctx.block.height === 0n) return;
  requirePositiveGas(ctx, submission);
  const offer = offerOf(ctx, submission.fee, paramsOf(ctx));
  const price = priceIn(ctx, offer.denom);
  withContext("error checking fee", () => requireEnough(ctx, offer, price, submission.fee));
  withContext("error escrowing funds", () => {
    const coins = coinsOf(offer.amount, offer.denom);
    ctx.bank.sendToModule(settlePayer(ctx, submission, coins), MARKET_ACCOUNT, coins);
  });
  // Here gaiad ranks the transaction for its mempool.
  gasPrice(ctx);
}

/** The ante step. While the market is turned off, `otherwise` takes the fee. */
export const takeMarketFee =
  <C extends FeeMarketContext>(otherwise: TxStep<C>): TxStep<C> =>
  (ctx, submission) =>
    paramsOf(ctx).enabled ? holdFee(ctx, submission) : otherwise(ctx, submission);

/** What Gaia asks of a fee while the market is turned off: one coin, at the market's lowest price. */
export function requireFloorPrice(ctx: Context, { fee: { amount, gasLimit } }: Submission): void {
  if (ctx.block.height === 0n) return;
  const { feeDenom, minBaseGasPrice } = paramsOf(ctx);
  const required = minBaseGasPrice.mulInt(gasLimit).ceil();
  const amounts = `got ${formatCoins(amount)}, required: ${formatCoins(coinsOf(required, feeDenom))}`;
  if (amount.length !== 1) throw new Error(`expected exactly one fee coin; ${amounts}`);
  // To gaiad, no coin is enough where none is required.
  if (required <= 0n || amountOf(amount, feeDenom) < required) throw new Error(`not enough fees provided; ${amounts}`);
}

function payOut(ctx: FeeMarketContext, baseFee: Coin, tip: Coin | undefined): void {
  const market = moduleAddress(MARKET_ACCOUNT);
  if (paramsOf(ctx).distributeFees)
    ctx.bank.sendToModule(market, FEE_COLLECTOR, coinsOf(baseFee.amount, baseFee.denom));
  const payee = ctx.tipPayee();
  if (tip) {
    ctx.bank.requireUnblocked(payee);
    ctx.bank.send(market, payee, coinsOf(tip.amount, tip.denom));
  }
  ctx.emit("fee_pay", { fee: formatCoin(baseFee) });
  if (tip) ctx.emit("tip_pay", { tip: formatCoin(tip), tip_payee: ctx.addresses.account.format(payee) });
}

/** The post step. Nothing is given back: all that the gas used did not cost is the tip. */
export function splitFee(ctx: FeeMarketContext, { fee }: Submission): void {
  const { mode, block } = ctx;
  if (block.height === 0n) return;
  const params = paramsOf(ctx);
  if (!params.enabled || block.height <= state.enabledHeight.require(ctx)) return;
  const market = state.market.require(ctx);
  const gasUsed = BigInt(ctx.gas.used);
  const offer = offerOf(ctx, fee, params);
  const price = priceIn(ctx, offer.denom);
  requireEnough(ctx, offer, price, fee);

  if (mode === "simulate") payOut(ctx, offer, offer);
  else if (price.amount.isZero()) payOut(ctx, offer, undefined);
  else {
    const baseFee = costOf(BigInt(ctx.gas.used), price);
    payOut(ctx, baseFee, { ...offer, amount: offer.amount - baseFee.amount });
  }
  state.market.set(
    ctx,
    withContext("unable to update fee market state", () => withGasUsed(market, gasUsed, params)),
  );
  if (mode === "simulate") ctx.gas.consume(SIMULATED_TRANSFER_GAS, "simulation send gas consumption");
}
