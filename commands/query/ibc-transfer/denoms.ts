import { Query } from "#proto/ibc/transfer";
import { pagingFlags, pagingOf } from "../../../src/cli/query/paging.ts";
import { QueryCommand, queryFlags } from "../../../src/cli/query/query-command.ts";

export default class Denoms extends QueryCommand {
  static override summary = "List the denoms that have come from other chains";
  static override examples = ["icsd query ibc-transfer denoms"];
  static override flags = { ...queryFlags, ...pagingFlags };

  async run(): Promise<void> {
    const { flags } = await this.parse(Denoms);
    this.printProto(Query.denoms.response, await this.queryList(Query.denoms, {}, pagingOf(flags)));
  }
}
