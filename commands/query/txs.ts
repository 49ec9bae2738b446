import { SearchTxsResult } from "#proto/cosmos/abci";
import { searchFlags, searchOf } from "../../src/cli/query/paging.ts";
import { QueryCommand, queryFlags } from "../../src/cli/query/query-command.ts";
import { searchTxs } from "../../src/node/search-results.ts";

export default class Txs extends QueryCommand {
  static override summary = "Search for transactions by their events";
  static override examples = [
    `icsd query txs --query "message.action='/interchain_security.ccv.provider.v1.MsgOptIn'"`,
  ];
  static override strict = false;
  static override flags = { ...queryFlags, ...searchFlags };

  async run(): Promise<void> {
    const { flags } = await this.parse(Txs);
    this.printProto(SearchTxsResult, await searchTxs(await this.node(), searchOf(flags)));
  }
}
