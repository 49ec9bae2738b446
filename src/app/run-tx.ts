import { TxMsgData } from "#proto/cosmos/abci";
import { type Event, ExecTxResult } from "#proto/tendermint/abci";
import type { AccountAddress } from "../crypto/address.ts";
import type { Any } from "../encoding/protobuf/any.ts";
import { withContext } from "../errors/chain-error.ts";
import { sdkErrors } from "../errors/sdk-errors.ts";
import type { MessageResult } from "../modules/framework/context.ts";
import { attributeOf, createEvent, withAttribute } from "../modules/framework/events.ts";
import type { Submission, TxStep } from "../modules/framework/tx-step.ts";
import { GasMeter, OutOfGas } from "../store/collections/gas.ts";
import { txSigners } from "../tx/signers.ts";
import { decodeTx, type Transaction } from "../tx/transaction.ts";
import type { Blueprint } from "./blueprint.ts";
import type { AppContext } from "./context.ts";
import { failureOf } from "./failure.ts";
import { noHandler } from "./router.ts";

/** The chain knows no extension, so to it a body with one cannot be read, even where it says that it may be ignored. */
function refuseExtensions({ body }: Transaction): void {
  if (body.extensionOptions.length + body.nonCriticalExtensionOptions.length === 0) return;
  throw sdkErrors.txDecode("no registered implementations of type tx.TxExtensionOptionI");
}

function checkMessages({ router }: AppContext, { body: { messages } }: Transaction): void {
  if (messages.length === 0) throw sdkErrors.invalidRequest("must contain at least one message");
  for (const message of messages) router.check(message);
  const stray = messages.find(({ typeUrl }) => !router.handles(typeUrl));
  if (stray) throw noHandler(stray.typeUrl);
}

/** The event that opens a message's own. It names the module only if none of those does. */
function announcement(ctx: AppContext, message: Any, events: readonly Event[]): Event {
  const [signer] = ctx.router.signers(message);
  const named = events.some((event) => attributeOf(event, "module") !== undefined);
  return createEvent("message", {
    action: message.typeUrl,
    sender: signer && ctx.addresses.account.format(signer),
    module: named ? undefined : message.typeUrl.split(".")[1],
  });
}

function runMessage(ctx: AppContext, message: Any, index: number): MessageResult {
  const { response, events } = withContext(`failed to execute message; message index: ${index}`, () =>
    ctx.router.run(message),
  );
  return { response, events: withAttribute([announcement(ctx, message, events), ...events], "msg_index", index) };
}

/** Genesis and simulations are not held to the transaction's gas limit. */
function meterFor({ mode, block }: AppContext, { authInfo }: Transaction): GasMeter {
  return new GasMeter(mode === "simulate" || block.height === 0n ? undefined : Number(authInfo.fee?.gasLimit ?? 0n));
}

function submissionOf({ addresses }: AppContext, tx: Transaction, size: number): Submission {
  const { fee } = tx.authInfo;
  if (!fee) throw new Error("missing fee");
  let signers: readonly AccountAddress[] | undefined;
  return { tx, size, fee, signers: () => (signers ??= txSigners(tx, addresses)) };
}

/**
 * Takes a transaction as far as the context's mode goes. Once it is admitted its fee and sequence are spent, whatever
 * becomes of its messages, which succeed or fail as one with the post steps.
 */
export function runTx<C extends AppContext>(
  { ante, post }: Blueprint<C>,
  ctx: C,
  bytes: Uint8Array,
  blockGas = Number.POSITIVE_INFINITY,
): ExecTxResult {
  let [meter, gasWanted, events]: [GasMeter, bigint, readonly Event[]] = [new GasMeter(), 0n, []];
  const result = (outcome: Partial<ExecTxResult>) =>
    ExecTxResult.create({ gasWanted, gasUsed: BigInt(meter.used), events, ...outcome });
  const charged = <T>(work: () => T) => ctx.metered(meter, () => ctx.draft.branch(work));
  try {
    const tx = decodeTx(bytes);
    refuseExtensions(tx);
    if (blockGas <= 0) throw sdkErrors.outOfGas("no block gas left to run tx");
    checkMessages(ctx, tx);
    gasWanted = BigInt.asIntN(64, tx.authInfo.fee?.gasLimit ?? 0n);
    meter = meterFor(ctx, tx);
    const submission = submissionOf(ctx, tx, bytes.length);
    const eventsOf = (steps: readonly TxStep<C>[]) =>
      ctx.capturingEvents(() => {
        for (const step of steps) step(ctx, submission);
      })[1];
    events = charged(() => eventsOf(ante));
    if (ctx.mode === "check" || ctx.mode === "recheck") return result({ events: [] });

    const [outcomes, closing] = charged(() => {
      const each = tx.body.messages.map((message, index) => runMessage(ctx, message, index));
      const after = eventsOf(post);
      if (meter.used > blockGas) throw new OutOfGas("block gas meter");
      return [each, after] as const;
    });
    return result({
      data: TxMsgData.encode({ data: [], msgResponses: outcomes.map(({ response }) => response) }),
      events: [...events, ...outcomes.flatMap((outcome) => outcome.events), ...closing],
    });
  } catch (error) {
    if (error instanceof OutOfGas) {
      return result(failureOf(sdkErrors.outOfGas(`${error.message}; gasWanted: ${gasWanted}, gasUsed: ${meter.used}`)));
    }
    // In a block, the reference does not say why a transaction could not be read.
    return result(failureOf(ctx.mode === "finalize" && sdkErrors.txDecode.is(error) ? sdkErrors.txDecode() : error));
  }
}
