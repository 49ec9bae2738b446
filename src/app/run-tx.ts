import { TxMsgData } from "#proto/cosmos/abci";
import { type Event, ExecTxResult } from "#proto/tendermint/abci";
import type { AccountAddress } from "../crypto/address.ts";
import type { Any } from "../encoding/protobuf/any.ts";
import { rethrow, withContext, wrapError } from "../errors/chain-error.ts";
import { messageOf } from "../errors/explained-error.ts";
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

/** A body with an extension that the chain does not know cannot be read, even where it says that it may be ignored. */
function readExtensions({ body }: Transaction, known: readonly string[] = []): void {
  const extensions = [...body.extensionOptions, ...body.nonCriticalExtensionOptions];
  const unknown = extensions.find(({ typeUrl }) => !known.includes(typeUrl));
  if (!unknown) return;
  if (known.length === 0) throw sdkErrors.txDecode("no registered implementations of type tx.TxExtensionOptionI");
  const type = `type URL ${unknown.typeUrl} against interface *tx.TxExtensionOptionI`;
  throw sdkErrors.txDecode(`no concrete type registered for ${type}`);
}

/** A daemon that lacks one of these modules has never heard of its messages. */
const OPTIONAL_MODULES = /^\/(cosmos\.feegrant|feemarket)\./;

function checkMessages({ router }: AppContext, { body: { messages } }: Transaction): void {
  if (messages.length === 0) throw sdkErrors.invalidRequest("must contain at least one message");
  for (const message of messages) router.check(message);
  const stray = messages.find(({ typeUrl }) => !router.handles(typeUrl));
  if (!stray) return;
  const { typeUrl } = stray;
  throw OPTIONAL_MODULES.test(typeUrl)
    ? sdkErrors.txDecode(`unable to resolve type URL ${typeUrl}`)
    : noHandler(typeUrl);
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
function meterFor(ctx: AppContext, { authInfo }: Transaction): GasMeter {
  if (ctx.mode === "simulate") return new GasMeter(Number(ctx.simulationGas()));
  return new GasMeter(ctx.block.height === 0n ? undefined : Number(authInfo.fee?.gasLimit ?? 0n));
}

function submissionOf({ addresses }: AppContext, tx: Transaction, size: number): Submission {
  const { fee } = tx.authInfo;
  if (!fee) throw new Error("missing fee");
  let signers: readonly AccountAddress[] | undefined;
  return { tx, size, fee, signers: () => (signers ??= txSigners(tx, addresses)) };
}

const runSteps = <C extends AppContext>(ctx: C, steps: readonly TxStep<C>[], submission: Submission): Event[] =>
  ctx.capturingEvents(() => {
    for (const step of steps) step(ctx, submission);
  })[1];

/** As in the SDK, the post steps follow a message that fails too. Their work is undone with it, but costs its gas. */
function runMessages<C extends AppContext>(ctx: C, post: readonly TxStep<C>[], submission: Submission) {
  const outcomes = rethrow(
    () => submission.tx.body.messages.map((message, index) => runMessage(ctx, message, index)),
    (_, failure) => {
      rethrow(
        () => runSteps(ctx, post, submission),
        (reason) => wrapError(failure, `postHandler: ${reason}`),
      );
      return failure as Error;
    },
  );
  return [outcomes, runSteps(ctx, post, submission)] as const;
}

/** In a block, neither daemon says why a transaction could not be read. Outside one, gaiad wraps the error twice. */
function unreadable({ mode, sdk }: AppContext, error: unknown): unknown {
  if (mode === "finalize") return sdkErrors.txDecode();
  return sdk === "0.53" ? sdkErrors.txDecode(messageOf(error)) : error;
}

/**
 * Takes a transaction as far as the context's mode goes. Once it is admitted its fee and sequence are spent, whatever
 * becomes of its messages, which succeed or fail as one with the post steps.
 */
export function runTx<C extends AppContext>(
  { ante, post, extensions }: Blueprint<C>,
  ctx: C,
  bytes: Uint8Array,
  blockGas = Number.POSITIVE_INFINITY,
): ExecTxResult {
  let [meter, gasWanted, events]: [GasMeter, bigint, readonly Event[]] = [new GasMeter(), 0n, []];
  const result = (outcome: Partial<ExecTxResult>) =>
    ExecTxResult.create({ gasWanted, gasUsed: BigInt(meter.used), events, ...outcome });
  const charged = <T>(work: () => T) => ctx.metered(meter, () => ctx.draft.branch(work));
  try {
    const tx = decodeTx(bytes, ctx.sdk);
    readExtensions(tx, extensions);
    if (blockGas <= 0) throw sdkErrors.outOfGas("no block gas left to run tx");
    // All the gas of a transaction that is refused before it has a meter of its own.
    ctx.metered(meter, ctx.consensus.reread);
    checkMessages(ctx, tx);
    gasWanted = BigInt.asIntN(64, tx.authInfo.fee?.gasLimit ?? 0n);
    meter = meterFor(ctx, tx);
    const submission = submissionOf(ctx, tx, bytes.length);
    events = charged(() => runSteps(ctx, ante, submission));
    if (ctx.mode === "check" || ctx.mode === "recheck") {
      return result({ events: ctx.metered(meter, () => ctx.hypothetically(() => runSteps(ctx, post, submission))) });
    }

    const [outcomes, closing] = charged(() => {
      const done = runMessages(ctx, post, submission);
      if (meter.used > blockGas) throw new OutOfGas("block gas meter");
      return done;
    });
    return result({
      data: TxMsgData.encode({ data: [], msgResponses: outcomes.map(({ response }) => response) }),
      events: [...events, ...outcomes.flatMap((outcome) => outcome.events), ...closing],
    });
  } catch (error) {
    if (error instanceof OutOfGas) {
      return result(failureOf(sdkErrors.outOfGas(`${error.message}; gasWanted: ${gasWanted}, gasUsed: ${meter.used}`)));
    }
    return result(failureOf(sdkErrors.txDecode.is(error) ? unreadable(ctx, error) : error));
  }
}
