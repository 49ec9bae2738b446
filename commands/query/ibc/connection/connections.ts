import { Query } from "#proto/ibc/connection";
import { pagingFlags, pagingOf } from "../../../../src/cli/query/paging.ts";
import { QueryCommand, queryFlags } from "../../../../src/cli/query/query-command.ts";

export default class Connections extends QueryCommand {
  static override summary = "List the connections";
  static override examples = ["icsd query ibc connection connections"];
  static override flags = { ...queryFlags, ...pagingFlags };

  async run(): Promise<void> {
    const { flags } = await this.parse(Connections);
    this.printProto(Query.connections.response, await this.queryList(Query.connections, {}, pagingOf(flags)));
  }
}
