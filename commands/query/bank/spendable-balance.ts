import { Query } from "#proto/cosmos/bank";
import { addressArgument, denomArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class SpendableBalance extends ModuleQueryCommand {
  static override summary = "Show how much of one denom an account can spend now";
  static override examples = ["icsd query bank spendable-balance alice stake"];
  static override args = { address: addressArgument, denom: denomArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(SpendableBalance);
    await this.printQuery(Query.spendableBalanceByDenom, args);
  }
}
