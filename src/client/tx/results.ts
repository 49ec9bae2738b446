import { setTimeout as sleep } from "node:timers/promises";
import type { TxResponse } from "#proto/cosmos/abci";
import type { TxResult } from "#proto/tendermint/abci";
import { toUpperHex } from "../../encoding/bytes.ts";
import { type Duration, formatDuration, MILLISECOND, SECOND } from "../../encoding/time.ts";
import { ExplainedError, explained } from "../../errors/explained-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import type { Node } from "../../node/node.ts";
import { fullResponse } from "../../tx/response.ts";
import { TransportError } from "../rpc/errors.ts";

export const DEFAULT_WAIT: Duration = 60n * SECOND;
const POLL_INTERVAL_MS = 250;

/** Looks for a transaction until a block holds it. A gateway's bad spell says nothing of the transaction, and is sat out. */
export async function waitForTx(node: Pick<Node, "findTx">, hash: Uint8Array, timeout: Duration): Promise<TxResult> {
  const deadline = performance.now() + Number(timeout / MILLISECOND);
  const hex = toUpperHex(hash);
  function sitOut(error: unknown): undefined {
    if (!(error instanceof TransportError)) throw error;
    if (error.isTransient && error.askedWaitMs === 0 && performance.now() < deadline) return;
    throw explained(error, [`A block may hold the transaction all the same. Look it up: icsd query tx ${hex}`]);
  }
  for (;;) {
    const found = await node.findTx(hash).catch(sitOut);
    if (found) return found;
    const left = deadline - performance.now();
    if (left <= 0) break;
    await sleep(Math.min(POLL_INTERVAL_MS, left));
  }
  throw new ExplainedError(
    sdkErrors.logic(`timed out waiting for transaction ${hex} to be included in a block`).message,
    [`No block held it within ${formatDuration(timeout)}, but a later one may. Look it up: icsd query tx ${hex}`],
  );
}

/** A found transaction as `query tx` prints it. */
export async function describeTx(node: Node, found: TxResult): Promise<TxResponse> {
  return fullResponse(found, (await node.header(found.height)).time);
}
