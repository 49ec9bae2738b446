import { Query } from "#proto/cosmos/staking-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Validator extends Command {
  static override summary = "Show a validator";
  static override examples = ["icsd query staking validator alice"];
  static override args = { validatorAddr: validatorArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Validator);
    await moduleQueriesOf(this.context, flags).print(Query.validator, args);
  }
}
