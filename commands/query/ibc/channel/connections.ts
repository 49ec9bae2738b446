import { Query } from "#proto/ibc/channel-query";
import { connectionArgument } from "../../../../src/cli/input/ibc.ts";
import { pagingFlags, pagingOf } from "../../../../src/cli/query/paging.ts";
import { QueryCommand, queryFlags } from "../../../../src/cli/query/query-command.ts";

export default class Connections extends QueryCommand {
  static override summary = "List a connection's channels";
  static override examples = ["icsd query ibc channel connections connection-0"];
  static override args = { connection: connectionArgument };
  static override flags = { ...queryFlags, ...pagingFlags };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Connections);
    this.printProto(
      Query.connectionChannels.response,
      await this.queryList(Query.connectionChannels, args, pagingOf(flags)),
    );
  }
}
