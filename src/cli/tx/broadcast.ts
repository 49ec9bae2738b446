import { TxResponse } from "#proto/cosmos/abci";
import { Tx } from "#proto/cosmos/tx";
import type { ResponseCheckTx } from "#proto/tendermint/abci";
import { describeTx, waitForTx } from "../../client/tx/results.ts";
import { sha256 } from "../../crypto/hash.ts";
import { explained } from "../../errors/explained-error.ts";
import { broadcastResponse, outcomeResponse } from "../../tx/response.ts";
import { noteFork } from "./rehearsal.ts";
import type { SigningCommand } from "./signing-command.ts";

function broadcastModeOf({ flags }: SigningCommand): "sync" | "async" | "block" {
  const mode = flags["broadcast-mode"];
  if (mode === "sync" || mode === "async" || mode === "block") return flags.wait ? "block" : mode;
  throw new Error(`unsupported return type ${mode}; supported types: sync, async`);
}

async function submit(command: SigningCommand, tx: Tx, mode: "sync" | "async"): Promise<[Uint8Array, ResponseCheckTx]> {
  if (command.flags.impersonate !== "") {
    await command.sender();
    await command.releaseNode();
    return (await import("./impersonation.ts")).sendImpersonated(command.shell, tx);
  }
  const bytes = Tx.encode(tx);
  return [bytes, await (await command.node()).broadcast(bytes, mode)];
}

/** Sends a signed transaction, and prints what --broadcast-mode or --wait asks for. */
export async function broadcast(command: SigningCommand, tx: Tx): Promise<void> {
  const mode = broadcastModeOf(command);
  const [bytes, verdict] = await submit(command, tx, mode === "async" ? "async" : "sync");
  const accepted = broadcastResponse(bytes, verdict);
  const response = mode === "block" && accepted.code === 0 ? await awaitBlock(command, accepted, bytes) : accepted;
  command.printProto(TxResponse, response);
  if (mode === "block" && response.code !== 0) command.shell.exitCode = 1;
  await noteFork(command);
  if (!command.shell.wantsAdvice) return;
  // A local chain has made the block already. A remote one seldom has, and a failed look must not fail the command.
  const isPending = mode !== "block" && response.code === 0;
  const found = isPending
    ? await command
        .node()
        .then((node) => node.findTx(sha256(bytes)))
        .catch(() => undefined)
    : undefined;
  const outcome = found ? outcomeResponse(found) : response;
  if (outcome.code !== 0) await (await import("./failure.ts")).adviseOnFailure(command, outcome);
}

async function awaitBlock(command: SigningCommand, { txhash }: TxResponse, bytes: Uint8Array): Promise<TxResponse> {
  const node = await command.node();
  try {
    return await describeTx(node, await waitForTx(node, sha256(bytes), command.flags["wait-timeout"]));
  } catch (error) {
    throw explained(error, [`The node accepted the transaction ${txhash}, so do not send it again.`]);
  }
}
