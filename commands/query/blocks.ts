import { SearchBlocksResult } from "#proto/cosmos/abci";
import { withEmptyHashes } from "../../src/cli/query/blocks.ts";
import { searchFlags, searchOf } from "../../src/cli/query/paging.ts";
import { QueryCommand, queryFlags } from "../../src/cli/query/query-command.ts";
import { toProtoJson } from "../../src/encoding/json/to-proto.ts";
import { searchBlocks } from "../../src/node/search-results.ts";

export default class Blocks extends QueryCommand {
  static override summary = "Search for blocks by their events";
  static override examples = ['icsd query blocks --query "block.height > 1" --limit 5'];
  static override strict = false;
  static override flags = { ...queryFlags, ...searchFlags };

  async run(): Promise<void> {
    const { flags } = await this.parse(Blocks);
    const found = await searchBlocks(await this.node(), searchOf(flags));
    this.printJson(withEmptyHashes(toProtoJson(SearchBlocksResult, found)));
  }
}
