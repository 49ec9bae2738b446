import { TxResponse } from "#proto/cosmos/abci";
import { Tx } from "#proto/cosmos/tx";
import type { ResponseCheckTx } from "#proto/tendermint/abci";
import { describeTx, waitForTx } from "../../client/tx/results.ts";
import { sha256 } from "../../crypto/hash.ts";
import { fromHex } from "../../encoding/bytes.ts";
import type { Duration } from "../../encoding/time.ts";
import { explained } from "../../errors/explained-error.ts";
import { attributeOf } from "../../modules/framework/events.ts";
import type { Node } from "../../node/node.ts";
import { broadcastResponse, outcomeResponse } from "../../tx/response.ts";
import { type Connection, connectionOf } from "../chain/connection.ts";
import type { Context } from "../framework/context.ts";
import { printerOf } from "../output/printer.ts";
import type { TxFlags } from "./flags.ts";
import { noteFork } from "./rehearsal.ts";

function broadcastModeOf({ "broadcast-mode": mode, wait }: TxFlags): "sync" | "async" | "block" {
  if (mode === "sync" || mode === "async" || mode === "block") return wait ? "block" : mode;
  throw new Error(`unsupported return type ${mode}; supported types: sync, async`);
}

async function submit(chain: Connection, tx: Tx, mode: "sync" | "async"): Promise<[Uint8Array, ResponseCheckTx]> {
  const bytes = Tx.encode(tx);
  return [bytes, await (await chain.node()).broadcast(bytes, mode)];
}

async function awaitBlock(node: Node, { txhash }: TxResponse, hash: Uint8Array, limit: Duration): Promise<TxResponse> {
  try {
    return await describeTx(node, await waitForTx(node, hash, limit));
  } catch (error) {
    throw explained(error, [`The node accepted the transaction ${txhash}, so do not send it again.`]);
  }
}

/** Sends a signed transaction, and gives what --broadcast-mode or --wait asks for. */
async function send(context: Context, flags: TxFlags, tx: Tx): Promise<TxResponse> {
  const [chain, mode] = [connectionOf(context, flags), broadcastModeOf(flags)];
  const [bytes, verdict] = await (flags.impersonate === ""
    ? submit(chain, tx, mode === "async" ? "async" : "sync")
    : (await import("./impersonation.ts")).sendImpersonated(context, flags, tx));
  const accepted = broadcastResponse(bytes, verdict);
  if (mode !== "block" || accepted.code !== 0) return accepted;
  return awaitBlock(await chain.node(), accepted, sha256(bytes), flags["wait-timeout"]);
}

/** For a command that tells the outcome in its own way. */
export async function deliver(context: Context, flags: TxFlags, tx: Tx): Promise<TxResponse> {
  const response = await send(context, flags, tx);
  await noteFork(context.io, connectionOf(context, flags));
  return response;
}

/** Sends a signed transaction, and prints the node's answer. */
export async function broadcast(context: Context, flags: TxFlags, tx: Tx): Promise<void> {
  const [{ io }, chain, mode] = [context, connectionOf(context, flags), broadcastModeOf(flags)];
  const response = await send(context, flags, tx);
  printerOf(context, flags).message(TxResponse, response);
  if (mode === "block" && response.code !== 0) context.exitCode = 1;
  await noteFork(io, chain);
  if (!io.wantsAdvice) return;
  // A local chain has made the block already. A remote one seldom has, and a failed look must not fail the command.
  const [node, isPending] = [await chain.node(), mode !== "block" && response.code === 0];
  const found = isPending ? await node.findTx(fromHex(response.txhash)).catch(() => undefined) : undefined;
  const outcome = found ? outcomeResponse(found) : response;
  if (outcome.code !== 0) await (await import("./failure.ts")).adviseOnFailure(io, chain, outcome);
  for (const event of outcome.events.filter(({ type }) => type === "create_consumer")) {
    io.advise(`The new consumer's id is ${attributeOf(event, "consumer_id")}.`);
  }
}
