import { Query } from "#proto/cosmos/gov";
import { Command } from "../../../src/cli/framework/command.ts";
import { addressArgument, proposalArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Vote extends Command {
  static override summary = "Show one account's vote on an open proposal";
  static override examples = ["icsd query gov vote 1 alice"];
  static override args = { proposalId: proposalArgument, voter: addressArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Vote);
    await moduleQueriesOf(this.context, flags).print(Query.vote, args);
  }
}
