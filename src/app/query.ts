import { TxMsgData } from "#proto/cosmos/abci";
import { Pairs } from "#proto/cosmos/kv";
import { SimulateRequest, SimulateResponse } from "#proto/cosmos/tx";
import { Agenda } from "#proto/icsd/upcoming";
import type { RequestQuery, ResponseQuery } from "#proto/tendermint/abci";
import { fromHex, toHex } from "../encoding/bytes.ts";
import { ChainError, Panic } from "../errors/chain-error.ts";
import { messageOf } from "../errors/explained-error.ts";
import { sdkErrors } from "../errors/sdk-errors.ts";
import type { Module } from "../modules/framework/module.ts";
import type { Route } from "../modules/framework/routes.ts";
import { invalidArgument, StatusError } from "../modules/framework/status.ts";
import { OutOfGas } from "../store/collections/gas.ts";
import { Draft } from "../store/state/draft.ts";
import { hexOf, rangeOfStore, stateKey } from "../store/state/key-range.ts";
import { proveKey } from "../store/state/proof.ts";
import type { Records } from "../store/state/records.ts";
import { ascending } from "../structures/order.ts";
import { encodeTx } from "../tx/transaction.ts";
import type { AppContext } from "./context.ts";

/** ABCI has no room for a gRPC status, so the reference folds it into one of three codes, and keeps it in the text. */
function foldStatus(error: unknown): Error {
  const status =
    error instanceof StatusError ? error.status : error instanceof ChainError ? "Unknown" : "InvalidArgument";
  if (status === "NotFound") return sdkErrors.keyNotFound(messageOf(error));
  const invalid = status === "InvalidArgument" || status === "FailedPrecondition";
  return (invalid ? sdkErrors.invalidRequest : sdkErrors.unknownRequest)(messageOf(error));
}

/** A query service's refusal, as ABCI carries it. Its `cause` is the refusal itself, which is what gRPC reports. */
export function asAbciError(error: unknown): unknown {
  if (error instanceof OutOfGas) return sdkErrors.outOfGas(`${error.message}; the query passed this node's gas limit`);
  return error instanceof Panic ? error : Object.assign(foldStatus(error), { cause: error });
}

export function answerRoute<C>(ctx: C, { method, run }: Route<C>, data: Uint8Array): Uint8Array {
  try {
    return method.response.encode(run(ctx, method.request.decode(data)) ?? {});
  } catch (error) {
    throw asAbciError(error);
  }
}

export function answerSimulation(ctx: AppContext, data: Uint8Array): Uint8Array {
  const { tx, txBytes } = SimulateRequest.decode(data);
  const bytes = txBytes.length === 0 && tx ? encodeTx(tx) : txBytes;
  if (bytes.length === 0) throw asAbciError(invalidArgument("empty txBytes is not allowed"));
  const { code, log, gasUsed, data: responses, events } = ctx.hypothetically(() => ctx.runTx(bytes));
  if (code !== 0) throw asAbciError(new StatusError("Unknown", `${log} with gas used: '${gasUsed}'`));
  const { msgResponses } = TxMsgData.decode(responses);
  return SimulateResponse.encode({
    gasInfo: { gasWanted: ctx.simulationGas(), gasUsed },
    result: { data: responses, log, events, msgResponses },
  });
}

/** `/store/NAME/key` gives one value, with a proof if asked, and `/store/NAME/subspace` every entry under a prefix. */
export function answerStoreQuery(records: Records, { path, data, prove }: RequestQuery): Partial<ResponseQuery> {
  const [, store = "", kind] = /^\/?store\/(\w+)\/(.*)$/.exec(path) ?? [];
  if (kind === "key") {
    const value = records.get(stateKey(store, toHex(data)))?.bytes;
    return { key: data, value, proofOps: prove ? proveKey(records, store, data) : undefined };
  }
  if (kind !== "subspace") throw sdkErrors.unknownRequest(`unexpected query path: ${path}`);
  const entries = new Draft(records).entries(rangeOfStore(store, toHex(data)));
  const pairs = Array.from(entries, ([key, cell]) => ({ key: fromHex(hexOf(key)), value: cell.bytes }));
  return { key: data, value: Pairs.encode({ pairs }) };
}

export function answerUpcoming<C extends AppContext>(ctx: C, modules: readonly Module<C>[]): Uint8Array {
  const items = modules.flatMap((module) => [...(module.upcoming?.(ctx) ?? [])]);
  return Agenda.encode({ items: items.sort((a, b) => ascending(a.time, b.time)) });
}
