import { Event, ExecTxResult, ValidatorUpdate } from "#proto/tendermint/abci";
import { ConsensusParams } from "#proto/tendermint/types";
import { Args, Command } from "../../src/cli/framework/command.ts";
import { fallBackToLatest } from "../../src/cli/query/blocks.ts";
import { queryFlags } from "../../src/cli/query/flags.ts";
import { queriesOf } from "../../src/cli/query/queries.ts";
import { toBase64 } from "../../src/encoding/bytes.ts";
import { toGoJson } from "../../src/encoding/json/to-go.ts";
import { toProtoJson } from "../../src/encoding/json/to-proto.ts";
import type { Json } from "../../src/encoding/json/value.ts";
import { readInteger } from "../../src/encoding/strconv.ts";

const orNull = (list: readonly Json[]): Json => (list.length > 0 ? list : null);

export default class BlockResults extends Command {
  static override summary = "Show a block's events and its transactions' results";
  static override examples = ["icsd query block-results 1"];
  static override args = { height: Args.string({ description: "The block's height (default: the latest)" }) };
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(BlockResults);
    const queries = queriesOf(this.context, flags);
    const height =
      args.height === undefined ? await fallBackToLatest(this.io, queries.chain) : readInteger(args.height, 64);
    const results = await (await queries.chain.node()).blockResults(height);
    const params = results.consensusParamUpdates;
    queries.printer.json({
      height: Number(results.height),
      txs_results: orNull(results.txResults.map((result) => toProtoJson(ExecTxResult, result))),
      finalize_block_events: orNull(results.events.map((event) => toProtoJson(Event, event))),
      validator_updates: orNull(results.validatorUpdates.map((update) => toGoJson(ValidatorUpdate, update))),
      consensus_param_updates: params ? toGoJson(ConsensusParams, params) : null,
      app_hash: toBase64(results.appHash) || null,
    });
  }
}
