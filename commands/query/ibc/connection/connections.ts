import { Query } from "#proto/ibc/connection";
import { Command } from "../../../../src/cli/framework/command.ts";
import { listFlags } from "../../../../src/cli/query/flags.ts";
import { pagingOf } from "../../../../src/cli/query/paging.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";

export default class Connections extends Command {
  static override summary = "List the connections";
  static override examples = ["icsd query ibc connection connections"];
  static override flags = listFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Connections);
    await queriesOf(this.context, flags).printList(Query.connections, {}, pagingOf(flags));
  }
}
