import { Query } from "#proto/cosmos/bank";
import { Command } from "../../../src/cli/framework/command.ts";
import { addressArgument, denomArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class SpendableBalance extends Command {
  static override summary = "Show how much of one denom an account can spend now";
  static override examples = ["icsd query bank spendable-balance alice stake"];
  static override args = { address: addressArgument, denom: denomArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SpendableBalance);
    await moduleQueriesOf(this.context, flags).print(Query.spendableBalanceByDenom, args);
  }
}
