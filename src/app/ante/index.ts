import type { Fee } from "#proto/cosmos/tx";
import type { AccountAddress } from "../../encoding/address.ts";
import { byteLength } from "../../encoding/bytes.ts";
import { rethrow } from "../../encoding/chain-error.ts";
import { formatCoins } from "../../encoding/coins.ts";
import { MAX_INT64 } from "../../encoding/integer.ts";
import { sdkErrors } from "../../encoding/sdk-errors.ts";
import { txSigners } from "../../encoding/tx/signers.ts";
import type { Transaction } from "../../encoding/tx/transaction.ts";
import { refuseRedundantRelay } from "../../modules/ibc/redundancy.ts";
import { GasMeter } from "../../store/collections/gas.ts";
import type { AppContext } from "../context.ts";
import { takeFee } from "./fee.ts";
import { authenticate, openImpersonatedAccounts, unsignedSize } from "./signatures.ts";

function checkBlockGasLimit(ctx: AppContext, { gasLimit }: Fee): void {
  const maxGas = ctx.consensus.params().block?.maxGas ?? 0n;
  if (maxGas > 0n && gasLimit > maxGas) {
    throw sdkErrors.invalidGasLimit(`tx gas limit ${gasLimit} exceeds block max gas ${maxGas}`);
  }
}

function checkFee(ctx: AppContext, { gasLimit, amount, payer }: Fee): void {
  if (gasLimit > MAX_INT64) throw sdkErrors.invalidRequest(`invalid gas supplied; ${gasLimit} > ${MAX_INT64}`);
  if (amount.some((coin) => coin.amount < 0n))
    throw sdkErrors.insufficientFee(`invalid fee provided: ${formatCoins(amount)}`);
  if (payer === "") return;
  rethrow(
    () => ctx.addresses.account.parseLegacy(payer),
    (reason) => sdkErrors.invalidAddress(`Invalid fee payer address (${reason})`),
  );
}

function requireSigners(ctx: AppContext, tx: Transaction): AccountAddress[] {
  if (tx.signatures.length === 0) throw sdkErrors.noSignatures();
  const signers = txSigners(tx, ctx.addresses);
  if (signers.length === tx.signatures.length) return signers;
  throw sdkErrors.unauthorized(`wrong number of signers; expected ${signers.length}, got ${tx.signatures.length}`);
}

function checkTimeoutAndMemo(ctx: AppContext, { body: { timeoutHeight, memo } }: Transaction): void {
  if (timeoutHeight > 0n && ctx.block.height > timeoutHeight) {
    throw sdkErrors.txTimeoutHeight(`block height: ${ctx.block.height}, timeout height: ${timeoutHeight}`);
  }
  if (memo === "") return;
  const [limit, length] = [ctx.auth.params().maxMemoCharacters, byteLength(memo)];
  if (length > limit)
    throw sdkErrors.memoTooLarge(`maximum number of characters is ${limit} but received ${length} characters`);
}

/** The checks before a transaction's messages run. They take its fee and its signers' sequences. */
export function admit(ctx: AppContext, tx: Transaction, size: number): void {
  const { fee } = tx.authInfo;
  if (!fee) throw new Error("missing fee");
  ctx.metered(new GasMeter(), () => checkBlockGasLimit(ctx, fee));
  ctx.screen(tx.body.messages);
  checkFee(ctx, fee);
  const signers = requireSigners(ctx, tx);
  checkTimeoutAndMemo(ctx, tx);

  const signedSize = ctx.mode === "simulate" ? size + unsignedSize(ctx, tx, signers) : size;
  ctx.gas.consume(Number(ctx.auth.params().txSizeCostPerByte) * signedSize, "txSize");
  openImpersonatedAccounts(ctx, tx, signers);
  takeFee(ctx, fee, signers);
  authenticate(ctx, tx, signers);
  if (ctx.mode === "check" || ctx.mode === "recheck") refuseRedundantRelay(ctx, tx.body.messages);
}
