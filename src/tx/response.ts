import { TxResponse } from "#proto/cosmos/abci";
import { Tx } from "#proto/cosmos/tx";
import type { ResponseCheckTx, TxResult } from "#proto/tendermint/abci";
import { toUpperHex } from "../encoding/bytes.ts";
import { formatTimeToSecond, type Time } from "../encoding/time.ts";
import { txHash } from "./transaction.ts";

/** What a client is told of a broadcast. It has CheckTx's verdict, but not its gas or events. */
export const broadcastResponse = (tx: Uint8Array, { code, codespace, data, log }: ResponseCheckTx): TxResponse =>
  TxResponse.create({ txhash: txHash(tx), code, codespace, data: toUpperHex(data), rawLog: log });

/** What became of a transaction in its block. */
export function outcomeResponse({ height, tx, result }: TxResult): TxResponse {
  const { info, gasWanted, gasUsed, events } = result;
  return { ...broadcastResponse(tx, result), height, info, gasWanted, gasUsed, events };
}

/** The outcome, with the transaction itself and its block's time: what `query tx` prints. */
export const fullResponse = (found: TxResult, time: Time): TxResponse => ({
  ...outcomeResponse(found),
  tx: { typeUrl: Tx.typeUrl, value: found.tx },
  timestamp: formatTimeToSecond(time),
});
