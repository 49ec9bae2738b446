import { Query } from "#proto/cosmos/distribution";
import { Command } from "../../../src/cli/framework/command.ts";
import { validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class ValidatorDistributionInfo extends Command {
  static override summary = "Show a validator's commission and the rewards of its own stake";
  static override examples = ["icsd query distribution validator-distribution-info alice"];
  static override args = { validatorAddress: validatorArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ValidatorDistributionInfo);
    await moduleQueriesOf(this.context, flags).print(Query.validatorDistributionInfo, args);
  }
}
