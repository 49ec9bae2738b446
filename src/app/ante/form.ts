// The steps that look at a transaction's form and size.
import { byteLength } from "../../encoding/bytes.ts";
import { formatCoins } from "../../encoding/coins.ts";
import { MAX_INT64 } from "../../encoding/integer.ts";
import { rethrow } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import type { Submission } from "../../modules/framework/tx-step.ts";
import { GasMeter } from "../../store/collections/gas.ts";
import type { AppContext } from "../context.ts";
import { unsignedSize } from "./signatures.ts";

export function checkBlockGasLimit(ctx: AppContext, { fee: { gasLimit } }: Submission): void {
  const maxGas = ctx.metered(new GasMeter(), ctx.consensus.params).block?.maxGas ?? 0n;
  if (maxGas > 0n && gasLimit > maxGas) {
    throw sdkErrors.invalidGasLimit(`tx gas limit ${gasLimit} exceeds block max gas ${maxGas}`);
  }
}

export function checkFee(ctx: AppContext, { fee: { gasLimit, amount, payer } }: Submission): void {
  if (gasLimit > MAX_INT64) throw sdkErrors.invalidRequest(`invalid gas supplied; ${gasLimit} > ${MAX_INT64}`);
  if (amount.some((coin) => coin.amount < 0n))
    throw sdkErrors.insufficientFee(`invalid fee provided: ${formatCoins(amount)}`);
  if (payer === "") return;
  rethrow(
    () => ctx.addresses.account.parseWithPlainError(payer),
    (reason) => sdkErrors.invalidAddress(`Invalid fee payer address (${reason})`),
  );
}

export function countSignatures(_ctx: AppContext, { tx: { signatures }, signers }: Submission): void {
  if (signatures.length === 0) throw sdkErrors.noSignatures();
  if (signers().length === signatures.length) return;
  throw sdkErrors.unauthorized(`wrong number of signers; expected ${signers().length}, got ${signatures.length}`);
}

export function checkTimeoutHeight({ block: { height } }: AppContext, { tx: { body } }: Submission): void {
  if (body.timeoutHeight === 0n || height <= body.timeoutHeight) return;
  throw sdkErrors.txTimeoutHeight(`block height: ${height}, timeout height: ${body.timeoutHeight}`);
}

export function checkMemo(ctx: AppContext, { tx: { body } }: Submission): void {
  if (body.memo === "") return;
  const [limit, length] = [ctx.auth.params().maxMemoCharacters, byteLength(body.memo)];
  if (length > limit)
    throw sdkErrors.memoTooLarge(`maximum number of characters is ${limit} but received ${length} characters`);
}

export function chargeForSize(ctx: AppContext, { tx, size, signers }: Submission): void {
  const signedSize = ctx.mode === "simulate" ? size + unsignedSize(ctx, tx, signers()) : size;
  ctx.gas.consume(Number(ctx.auth.params().txSizeCostPerByte) * signedSize, "txSize");
}
