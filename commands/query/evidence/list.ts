import { Query } from "#proto/cosmos/evidence";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class List extends Command {
  static override summary = "List the evidence that the chain has acted on";
  static override examples = ["icsd query evidence list"];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(List);
    await moduleQueriesOf(this.context, flags).printList(Query.allEvidence, {}, modulePagingOf(flags));
  }
}
