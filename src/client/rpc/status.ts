import { DefaultNodeInfo } from "#proto/tendermint/p2p";
import { Validator } from "#proto/tendermint/types";
import { fromHex, toUpperHex } from "../../encoding/bytes.ts";
import { fromCometJson, toCometJson } from "../../encoding/json/comet.ts";
import { isJsonObject, type JsonObject } from "../../encoding/json/value.ts";
import { formatTime, parseTime } from "../../encoding/time.ts";
import type { BlockSummary, NodeStatus } from "../node.ts";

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
