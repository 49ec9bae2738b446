import { Query } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Validators extends Command {
  static override summary = "List the pool's validators";
  static override examples = ["icsd query poa validators"];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Validators);
    await moduleQueriesOf(this.context, flags).printList(Query.validators, {}, modulePagingOf(flags));
  }
}
