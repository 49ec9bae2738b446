import { Query } from "#proto/cosmos/bank";
import { Command } from "../../../src/cli/framework/command.ts";
import { addressArgument, denomArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Balance extends Command {
  static override summary = "Show an account's balance of one denom";
  static override examples = ["icsd query bank balance alice stake"];
  static override args = { address: addressArgument, denom: denomArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Balance);
    await moduleQueriesOf(this.context, flags).print(Query.balance, args);
  }
}
