import { Query } from "#proto/cosmos/gov";
import { Command } from "../../../src/cli/framework/command.ts";
import { proposalArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Proposal extends Command {
  static override summary = "Show a proposal";
  static override examples = ["icsd query gov proposal 1"];
  static override aliases = ["query:gov:proposer"];
  static override args = { proposalId: proposalArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Proposal);
    await moduleQueriesOf(this.context, flags).print(Query.proposal, args);
  }
}
