import { Query } from "#proto/cosmos/distribution";
import { Command } from "../../../src/cli/framework/command.ts";
import { validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class ValidatorOutstandingRewards extends Command {
  static override summary = "Show what a validator and its delegators have not yet withdrawn";
  static override examples = ["icsd query distribution validator-outstanding-rewards alice"];
  static override args = { validatorAddress: validatorArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ValidatorOutstandingRewards);
    await moduleQueriesOf(this.context, flags).print(Query.validatorOutstandingRewards, args);
  }
}
