import { Query } from "#proto/cosmos/gov";
import { Command } from "../../../src/cli/framework/command.ts";
import { proposalArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Votes extends Command {
  static override summary = "List the votes on an open proposal";
  static override examples = ["icsd query gov votes 1"];
  static override args = { proposalId: proposalArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Votes);
    await moduleQueriesOf(this.context, flags).printList(Query.votes, args, modulePagingOf(flags));
  }
}
