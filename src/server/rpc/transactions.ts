import { ExecTxResult, ResponseCheckTx, type TxResult } from "#proto/tendermint/abci";
import { TxProof } from "#proto/tendermint/types";
import { merkleRoot, merkleSiblings, sha256 } from "../../crypto/hash.ts";
import { toBase64, toUpperHex } from "../../encoding/bytes.ts";
import { toCometJson } from "../../encoding/json/comet.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import { verdictToJson } from "../../node/rpc-forms.ts";
import { txHash } from "../../tx/transaction.ts";
import type { ServedChain } from "../served-chain.ts";
import { base64Bytes, flag, integer, paging, searchAsked, text } from "./parameters.ts";
import { method } from "./protocol.ts";

/** A transaction goes from its check straight into a block, so none is ever waiting. */
const EMPTY_MEMPOOL = { n_txs: "0", total: "0", total_bytes: "0" };

/** The methods that send and find transactions. */
export function transactionMethods({ engine, node, wake }: ServedChain) {
  function proofOf({ tx, height, index }: TxResult): JsonObject {
    const { header, txs } = engine.chain.archive.block(height);
    const aunts = merkleSiblings(txs.map(sha256), index).map(({ root }) => root);
    const proof = { total: BigInt(txs.length), index: BigInt(index), leafHash: merkleRoot([sha256(tx)]), aunts };
    return toCometJson(TxProof, { rootHash: header.dataHash, data: tx, proof });
  }

  const txJson = (found: TxResult, prove: boolean): JsonObject => ({
    hash: txHash(found.tx),
    height: String(found.height),
    index: found.index,
    tx_result: toCometJson(ExecTxResult, found.result),
    tx: toBase64(found.tx),
    proof: prove ? proofOf(found) : undefined,
  });

  return {
    broadcast_tx_sync: method({ tx: base64Bytes }, async ({ tx }) => verdictToJson(tx, await node.broadcast(tx))),
    // It tells no verdict, as CometBFT's does not. It still waits, so that what was answered is on disk.
    broadcast_tx_async: method({ tx: base64Bytes }, async ({ tx }) => {
      await node.broadcast(tx);
      return verdictToJson(tx, ResponseCheckTx.create());
    }),
    broadcast_tx_commit: method({ tx: base64Bytes }, async ({ tx }) => {
      const verdict = await node.broadcast(tx);
      const found = verdict.code === 0 ? await node.findTx(sha256(tx)) : undefined;
      return {
        check_tx: toCometJson(ResponseCheckTx, verdict),
        tx_result: toCometJson(ExecTxResult, found?.result ?? ExecTxResult.create()),
        hash: txHash(tx),
        height: String(found?.height ?? 0),
      };
    }),
    check_tx: method({ tx: base64Bytes }, async ({ tx }) => {
      await wake();
      return toCometJson(ResponseCheckTx, await engine.check(tx));
    }),
    tx: method({ hash: base64Bytes, prove: flag }, async ({ hash, prove }) => {
      const found = await node.findTx(hash);
      if (!found) throw new Error(`tx (${toUpperHex(hash)}) not found`);
      return txJson(found, prove);
    }),
    tx_search: method({ query: text, prove: flag, ...paging, order_by: text }, async (asked) => {
      const { items, total } = await node.searchTxs(searchAsked(asked));
      return { txs: items.map((found) => txJson(found, asked.prove)), total_count: String(total) };
    }),
    unconfirmed_txs: method({ limit: integer }, () => ({ ...EMPTY_MEMPOOL, txs: [] })),
    num_unconfirmed_txs: method({}, () => ({ ...EMPTY_MEMPOOL, txs: null })),
  };
}
