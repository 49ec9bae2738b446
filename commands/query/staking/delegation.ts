import { Query } from "#proto/cosmos/staking-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { delegatorArgument, validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Delegation extends Command {
  static override summary = "Show a delegator's stake with one validator";
  static override examples = ["icsd query staking delegation alice alice"];
  static override args = { delegatorAddr: delegatorArgument, validatorAddr: validatorArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Delegation);
    await moduleQueriesOf(this.context, flags).print(Query.delegation, args);
  }
}
