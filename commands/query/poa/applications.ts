import { Query } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Applications extends Command {
  static override summary = "List the applications that wait for the owner";
  static override examples = ["icsd query poa applications"];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Applications);
    await moduleQueriesOf(this.context, flags).printList(Query.applications, {}, modulePagingOf(flags));
  }
}
