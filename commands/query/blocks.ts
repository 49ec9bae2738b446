import { SearchBlocksResult } from "#proto/cosmos/abci";
import { Command } from "../../src/cli/framework/command.ts";
import { withEmptyHashes } from "../../src/cli/query/blocks.ts";
import { queryFlags } from "../../src/cli/query/flags.ts";
import { searchFlags, searchOf } from "../../src/cli/query/paging.ts";
import { queriesOf } from "../../src/cli/query/queries.ts";
import { toProtoJson } from "../../src/encoding/json/to-proto.ts";
import { searchBlocks } from "../../src/node/search-results.ts";

export default class Blocks extends Command {
  static override summary = "Search for blocks by their events";
  static override examples = ['icsd query blocks --query "block.height > 1" --limit 5'];
  static override strict = false;
  static override flags = { ...queryFlags, ...searchFlags };

  async run(): Promise<void> {
    const { flags } = await this.parse(Blocks);
    const queries = queriesOf(this.context, flags);
    const found = await searchBlocks(await queries.chain.node(), searchOf(flags));
    queries.printer.json(withEmptyHashes(toProtoJson(SearchBlocksResult, found)));
  }
}
