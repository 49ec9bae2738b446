import { Query } from "#proto/ibc/channel-query";
import { pagingFlags, pagingOf } from "../../../../src/cli/query/paging.ts";
import { QueryCommand, queryFlags } from "../../../../src/cli/query/query-command.ts";

export default class Channels extends QueryCommand {
  static override summary = "List the channels";
  static override examples = ["icsd query ibc channel channels"];
  static override flags = { ...queryFlags, ...pagingFlags };

  async run(): Promise<void> {
    const { flags } = await this.parse(Channels);
    this.printProto(Query.channels.response, await this.queryList(Query.channels, {}, pagingOf(flags)));
  }
}
