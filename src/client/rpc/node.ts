import { ResponseCheckTx, ResponseQuery, TxResult } from "#proto/tendermint/abci";
import { Header, SignedHeader, Validator } from "#proto/tendermint/types";
import { toBase64, toUpperHex } from "../../encoding/bytes.ts";
import { fromCometJson } from "../../encoding/json/comet.ts";
import { isJsonArray, isJsonObject, type Json, type JsonObject } from "../../encoding/json/value.ts";
import type { Duration } from "../../encoding/time.ts";
import type { ErrorKind } from "../../errors/chain-error.ts";
import { ExplainedError, explained, messageOf } from "../../errors/explained-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import type { Node, Search } from "../../node/node.ts";
import { MAX_PAGE_SIZE } from "../../node/pages.ts";
import { blockFromJson, resultsFromJson, statusFromJson, verdictFromJson } from "../../node/rpc-forms.ts";
import { isImpersonated, txHash } from "../../tx/transaction.ts";
import { RpcError, TransportError } from "./errors.ts";
import { openTransport, type Transport } from "./transport.ts";

/** CometBFT refuses these before the app sees them. gaiad shows each as if the app had. */
const MEMPOOL_REFUSALS: readonly (readonly [RegExp, ErrorKind])[] = [
  [/tx already exists in cache/i, sdkErrors.txInMempoolCache],
  [/mempool is full/i, sdkErrors.mempoolIsFull],
  [/tx too large/i, sdkErrors.txTooLarge],
];

const atHeight = (height: bigint | undefined): JsonObject => ({ height: height?.toString() });

const searchParams = ({ query, page, perPage, orderBy }: Search): JsonObject => ({
  query,
  page: String(page),
  per_page: String(perPage),
  order_by: orderBy,
});

const listOf = (json: Json | undefined): readonly JsonObject[] => (isJsonArray(json) ? json.filter(isJsonObject) : []);

const readTx = (json: JsonObject): TxResult => fromCometJson(TxResult, json);

/** A node behind CometBFT's RPC, at a tcp, http, https or unix URL. */
export async function openRpcNode(address: string, timeout: Duration, { retries = true } = {}): Promise<Node> {
  const transport = await openTransport(address, timeout, { retries });

  async function read<T>(method: string, params: JsonObject, decode: (result: JsonObject) => T): Promise<T> {
    const result = await transport.read(method, params);
    try {
      return decode(result);
    } catch (error) {
      throw new ExplainedError(`error unmarshalling result of ${method}: ${messageOf(error)}`, [
        "The node's reply is not in the form that CometBFT 0.38 gives.",
      ]);
    }
  }

  async function validators(height: bigint | undefined, earlier: readonly Validator[]): Promise<readonly Validator[]> {
    const page = String(Math.ceil(earlier.length / MAX_PAGE_SIZE) + 1);
    const params = { ...atHeight(height), page, per_page: String(MAX_PAGE_SIZE) };
    const reply = await read("validators", params, (result) => ({
      found: listOf(result.validators).map((json) => fromCometJson(Validator, json)),
      height: BigInt(String(result.block_height)),
      total: Number(result.total),
    }));
    const all = [...earlier, ...reply.found];
    return reply.found.length > 0 && all.length < reply.total ? validators(reply.height, all) : all;
  }

  return {
    abciQuery: ({ path, data, height, prove }) =>
      read("abci_query", { path, data: toUpperHex(data), height: String(height), prove }, ({ response }) =>
        fromCometJson(ResponseQuery, response),
      ),
    broadcast: (tx, mode = "sync") => broadcast(transport, tx, mode),
    findTx: (hash) =>
      read("tx", { hash: toBase64(hash), prove: false }, readTx).catch((error) => {
        if (error instanceof RpcError && /^tx \(\w*\) not found/.test(error.reason)) return undefined;
        throw error;
      }),
    searchTxs: (search) =>
      read("tx_search", { ...searchParams(search), prove: false }, ({ txs, total_count }) => ({
        items: listOf(txs).map(readTx),
        total: Number(total_count),
      })),
    searchBlocks: (search) =>
      read("block_search", searchParams(search), ({ blocks, total_count }) => ({
        items: listOf(blocks).map(blockFromJson),
        total: Number(total_count),
      })),
    status: () => read("status", {}, statusFromJson),
    header: (height) => read("header", atHeight(height), ({ header }) => fromCometJson(Header, header)),
    block: (height) => read("block", atHeight(height), blockFromJson),
    blockByHash: (hash) =>
      read("block_by_hash", { hash: toBase64(hash) }, (result) => (result.block ? blockFromJson(result) : undefined)),
    blockResults: (height) => read("block_results", atHeight(height), resultsFromJson),
    commit: (height) => read("commit", atHeight(height), (result) => fromCometJson(SignedHeader, result.signed_header)),
    validators: (height) => validators(height, []),
    close: async () => transport.close(),
  };
}

async function broadcast(transport: Transport, tx: Uint8Array, mode: string): Promise<ResponseCheckTx> {
  if (isImpersonated(tx)) {
    throw new ExplainedError("an impersonated transaction is never sent to a node", ["Sign it with `icsd tx sign`."]);
  }
  try {
    return verdictFromJson(await transport.send(`broadcast_tx_${mode}`, { tx: toBase64(tx) }));
  } catch (error) {
    const [, kind] = MEMPOOL_REFUSALS.find(([words]) => error instanceof RpcError && words.test(error.reason)) ?? [];
    if (error instanceof RpcError && error.isExplained) throw error;
    if (!kind) throw explained(error, [outcomeOf(error, tx)]);
    return ResponseCheckTx.create({ code: kind.code, codespace: kind.codespace });
  }
}

/** Even a node's own error may come after it has taken the transaction, as when its wait for CheckTx times out. */
function outcomeOf(error: unknown, tx: Uint8Array): string {
  if (error instanceof TransportError && !error.wasSent) return "The transaction did not reach the node.";
  return `The transaction may have arrived. Before you send it again, look it up: icsd query tx ${txHash(tx)}`;
}
