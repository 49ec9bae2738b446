import { type Event, ExecTxResult, ResponseFinalizeBlock, type TxResult } from "#proto/tendermint/abci";
import { Evidence, Header, Validator } from "#proto/tendermint/types";
import { validatorOf } from "../../cometbft/validator-set.ts";
import { toBase64 } from "../../encoding/bytes.ts";
import { toCometJson } from "../../encoding/json/comet.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import { type ExecutedBlock, txsOf } from "../../engine/archive.ts";
import { searchableEvents } from "../../engine/search.ts";
import { createEvent } from "../../modules/framework/events.ts";
import type { Node } from "../../node/node.ts";
import { blockToJson } from "../../node/rpc-forms.ts";

/** One thing that a subscriber may be told. */
interface Announcement {
  /** What a query is matched against. */
  readonly events: readonly Event[];
  /** Made only if someone is to be told. */
  json(): Promise<JsonObject>;
}

/** Every value of each `type.key`. */
function eventsJson(events: readonly Event[]): JsonObject {
  const values = new Map<string, string[]>();
  for (const { type, attributes } of events) {
    for (const { key, value } of attributes) {
      const list = values.get(`${type}.${key}`) ?? [];
      values.set(`${type}.${key}`, list);
      list.push(value);
    }
  }
  return Object.fromEntries(values);
}

function announce(kind: string, own: readonly Event[], value: () => JsonObject | Promise<JsonObject>): Announcement {
  const events = [...own, createEvent("tm", { event: kind })];
  const json = async () => ({
    data: { type: `tendermint/event/${kind}`, value: await value() },
    events: eventsJson(events),
  });
  return { events, json };
}

const txEventJson = ({ height, index, tx, result }: TxResult): JsonObject => ({
  TxResult: { height: String(height), index, tx: toBase64(tx), result: toCometJson(ExecTxResult, result) },
});

/** Here the results go by their names in protobuf, and not by those of `block_results`. */
function finalizedJson(results: ResponseFinalizeBlock): JsonObject {
  const { finalize_block_events, txs_results, ...rest } = toCometJson(ResponseFinalizeBlock, results);
  return { events: finalize_block_events, tx_results: txs_results, ...rest };
}

/** All that CometBFT publishes of a block, in its order. */
export function announcementsOf(node: Node, executed: ExecutedBlock): Announcement[] {
  const { block, results } = executed;
  const height = String(block.header.height);
  const updated = () => ({
    validator_updates: results.validatorUpdates.map(({ pubKey, power }) =>
      toCometJson(Validator, validatorOf(pubKey, power)),
    ),
  });
  return [
    announce("NewBlock", results.events, async () => ({
      ...blockToJson(await node.block(block.header.height)),
      result_finalize_block: finalizedJson(results),
    })),
    announce("NewBlockHeader", [], () => ({ header: toCometJson(Header, block.header) })),
    announce("NewBlockEvents", results.events, () => ({
      height,
      events: finalizedJson(results).events,
      num_txs: String(block.txs.length),
    })),
    ...block.evidence.map((duplicateVoteEvidence) =>
      announce("NewEvidence", [], () => ({ height, evidence: toCometJson(Evidence, { duplicateVoteEvidence }) })),
    ),
    ...txsOf(executed).map((tx) => announce("Tx", searchableEvents(tx), () => txEventJson(tx))),
    ...(results.validatorUpdates.length > 0 ? [announce("ValidatorSetUpdates", [], updated)] : []),
  ];
}
