import { Query } from "#proto/cosmos/gov";
import { Command } from "../../../src/cli/framework/command.ts";
import { proposalArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Tally extends Command {
  static override summary = "Count a proposal's votes";
  static override examples = ["icsd query gov tally 1"];
  static override args = { proposalId: proposalArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Tally);
    await moduleQueriesOf(this.context, flags).print(Query.tallyResult, args);
  }
}
