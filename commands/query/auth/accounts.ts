import { Query } from "#proto/cosmos/auth";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Accounts extends Command {
  static override summary = "List the accounts";
  static override examples = ["icsd query auth accounts --page-limit 10"];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Accounts);
    await moduleQueriesOf(this.context, flags).printList(Query.accounts, {}, modulePagingOf(flags));
  }
}
