import { SearchTxsResult } from "#proto/cosmos/abci";
import { Command } from "../../src/cli/framework/command.ts";
import { queryFlags } from "../../src/cli/query/flags.ts";
import { searchFlags, searchOf } from "../../src/cli/query/paging.ts";
import { queriesOf } from "../../src/cli/query/queries.ts";
import { searchTxs } from "../../src/node/search-results.ts";

export default class Txs extends Command {
  static override summary = "Search for transactions by their events";
  static override examples = [
    `icsd query txs --query "message.action='/interchain_security.ccv.provider.v1.MsgOptIn'"`,
  ];
  static override strict = false;
  static override flags = { ...queryFlags, ...searchFlags };

  async run(): Promise<void> {
    const { flags } = await this.parse(Txs);
    const queries = queriesOf(this.context, flags);
    queries.printer.message(SearchTxsResult, await searchTxs(await queries.chain.node(), searchOf(flags)));
  }
}
