import { Query } from "#proto/cosmos/bank";
import { denomArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class TotalSupplyOf extends ModuleQueryCommand {
  static override summary = "Show the supply of one denom";
  static override examples = ["icsd query bank total-supply-of stake"];
  static override args = { denom: denomArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(TotalSupplyOf);
    await this.printQuery(Query.supplyOf, args);
  }
}
