import { Query } from "#proto/cosmos/distribution";
import { Command } from "../../../src/cli/framework/command.ts";
import { validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Commission extends Command {
  static override summary = "Show the commission that a validator can withdraw";
  static override examples = ["icsd query distribution commission alice"];
  static override args = { validatorAddress: validatorArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Commission);
    await moduleQueriesOf(this.context, flags).print(Query.validatorCommission, args);
  }
}
