// The replies of CometBFT's RPC that are more than one message, written by the server and read by the client.
import { ResponseCheckTx, ResponseFinalizeBlock } from "#proto/tendermint/abci";
import { DefaultNodeInfo } from "#proto/tendermint/p2p";
import { Block, BlockID, Validator } from "#proto/tendermint/types";
import { fromHex, toUpperHex } from "../encoding/bytes.ts";
import { fromCometJson, toCometJson } from "../encoding/json/comet.ts";
import { isJsonObject, type JsonObject } from "../encoding/json/value.ts";
import { formatTime, parseTime } from "../encoding/time.ts";
import { txHash } from "../tx/transaction.ts";
import type { BlockResults, BlockSummary, IdentifiedBlock, NodeStatus } from "./node.ts";

type End = "latest" | "earliest";

const summaryJson = (end: End, { hash, appHash, height, time }: BlockSummary): JsonObject => ({
  [`${end}_block_hash`]: toUpperHex(hash),
  [`${end}_app_hash`]: toUpperHex(appHash),
  [`${end}_block_height`]: String(height),
  [`${end}_block_time`]: formatTime(time),
});

const readSummary = (end: End, sync: JsonObject): BlockSummary => ({
  hash: fromHex(String(sync[`${end}_block_hash`] ?? "")),
  appHash: fromHex(String(sync[`${end}_app_hash`] ?? "")),
  height: BigInt(String(sync[`${end}_block_height`] ?? 0)),
  time: parseTime(String(sync[`${end}_block_time`] ?? "0001-01-01T00:00:00Z")),
});

/** The reply of the RPC method `status`. */
export const statusToJson = ({ nodeInfo, latest, earliest, catchingUp, validator }: NodeStatus): JsonObject => ({
  node_info: toCometJson(DefaultNodeInfo, nodeInfo),
  sync_info: { ...summaryJson("latest", latest), ...summaryJson("earliest", earliest), catching_up: catchingUp },
  validator_info: { ...toCometJson(Validator, validator), proposer_priority: undefined },
});

export function statusFromJson({ node_info, sync_info, validator_info }: JsonObject): NodeStatus {
  if (!isJsonObject(sync_info)) throw new Error("sync_info is not an object");
  return {
    nodeInfo: fromCometJson(DefaultNodeInfo, node_info),
    latest: readSummary("latest", sync_info),
    earliest: readSummary("earliest", sync_info),
    catchingUp: sync_info.catching_up === true,
    validator: fromCometJson(Validator, validator_info),
  };
}

export const blockToJson = (found: IdentifiedBlock | undefined): JsonObject => ({
  block_id: toCometJson(BlockID, found?.id ?? BlockID.create()),
  block: found ? toCometJson(Block, found.block) : null,
});

export const blockFromJson = ({ block_id, block }: JsonObject): IdentifiedBlock => ({
  id: fromCometJson(BlockID, block_id),
  block: fromCometJson(Block, block),
});

/** A list that is empty is written as null. */
export function resultsToJson(results: BlockResults): JsonObject {
  const members = Object.entries(toCometJson(ResponseFinalizeBlock, results));
  const written = members.map(([key, value]) => [key, Array.isArray(value) && value.length === 0 ? null : value]);
  return { height: String(results.height), txs_results: null, ...Object.fromEntries(written) };
}

export const resultsFromJson = (json: JsonObject): BlockResults => ({
  ...fromCometJson(ResponseFinalizeBlock, json),
  height: BigInt(String(json.height)),
});

/** The reply of `broadcast_tx_sync` and `broadcast_tx_async`. */
export const verdictToJson = (tx: Uint8Array, { code, data, log, codespace }: ResponseCheckTx): JsonObject => ({
  code,
  data: toUpperHex(data),
  log,
  codespace,
  hash: txHash(tx),
});

export const verdictFromJson = ({ data, ...verdict }: JsonObject): ResponseCheckTx => ({
  ...fromCometJson(ResponseCheckTx, verdict),
  data: fromHex(String(data ?? "")),
});
