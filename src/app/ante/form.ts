// The steps that look at a transaction's form and size.
import { byteLength } from "../../encoding/bytes.ts";
import { formatCoins } from "../../encoding/coins.ts";
import { MAX_INT64 } from "../../encoding/integer.ts";
import { formatGoTime, splitTime, ZERO_TIME } from "../../encoding/time.ts";
import { rethrow } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import type { Submission } from "../../modules/framework/tx-step.ts";
import type { AppContext } from "../context.ts";
import { unsignedSize } from "./signatures.ts";

export function checkBlockGasLimit(ctx: AppContext, { fee: { gasLimit } }: Submission): void {
  const maxGas = ctx.consensus.params().block?.maxGas ?? 0n;
  if (maxGas > 0n && gasLimit > maxGas) {
    throw sdkErrors.invalidGasLimit(`tx gas limit ${gasLimit} exceeds block max gas ${maxGas}`);
  }
}

/** No chain acts on an extension, so one that says that it must not be ignored is refused. */
export function refuseCriticalExtensions(_ctx: AppContext, { tx: { body } }: Submission): void {
  if (body.extensionOptions.length > 0) throw sdkErrors.unknownExtensionOptions();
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

export function checkTimeoutTime({ block: { time } }: AppContext, { tx: { body } }: Submission): void {
  const { timeoutTimestamp: timeout = ZERO_TIME } = body;
  // Go's zero time and Unix's both stand for no timeout.
  if (timeout === ZERO_TIME || splitTime(timeout).seconds === 0n || time <= timeout) return;
  throw sdkErrors.txTimeout(`block time: ${formatGoTime(time)}, timeout timestamp: ${formatGoTime(timeout)}`);
}

export function checkMemo(ctx: AppContext, { tx: { body } }: Submission): void {
  if (body.memo === "") return;
  const [limit, length] = [ctx.auth.params().maxMemoCharacters, byteLength(body.memo)];
  if (length > limit)
    throw sdkErrors.memoTooLarge(`maximum number of characters is ${limit} but received ${length} characters`);
}

export function chargeForSize(ctx: AppContext, { tx, size, signers }: Submission): void {
  const params = ctx.auth.params();
  const signedSize = ctx.mode === "simulate" ? size + unsignedSize(ctx, tx, signers(), params) : size;
  ctx.gas.consume(Number(params.txSizeCostPerByte) * signedSize, "txSize");
}
