import { Query } from "#proto/ibc/client";
import { pagingFlags, pagingOf } from "../../../../src/cli/query/paging.ts";
import { QueryCommand, queryFlags } from "../../../../src/cli/query/query-command.ts";

export default class States extends QueryCommand {
  static override summary = "List the light clients";
  static override examples = ["icsd query ibc client states"];
  static override flags = { ...queryFlags, ...pagingFlags };

  async run(): Promise<void> {
    const { flags } = await this.parse(States);
    this.printProto(Query.clientStates.response, await this.queryList(Query.clientStates, {}, pagingOf(flags)));
  }
}
