import { Query } from "#proto/ibc/client";
import { Command } from "../../../../src/cli/framework/command.ts";
import { listFlags } from "../../../../src/cli/query/flags.ts";
import { pagingOf } from "../../../../src/cli/query/paging.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";

export default class States extends Command {
  static override summary = "List the light clients";
  static override examples = ["icsd query ibc client states"];
  static override flags = listFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(States);
    await queriesOf(this.context, flags).printList(Query.clientStates, {}, pagingOf(flags));
  }
}
