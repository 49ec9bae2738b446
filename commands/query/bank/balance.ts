import { Query } from "#proto/cosmos/bank";
import { addressArgument, denomArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Balance extends ModuleQueryCommand {
  static override summary = "Show an account's balance of one denom";
  static override examples = ["icsd query bank balance alice stake"];
  static override args = { address: addressArgument, denom: denomArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Balance);
    await this.printQuery(Query.balance, args);
  }
}
