import { Query } from "#proto/cosmos/mint";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Inflation extends ModuleQueryCommand {
  static override summary = "Show the present rate of inflation";
  static override examples = ["icsd query mint inflation"];

  async run(): Promise<void> {
    await this.parse(Inflation);
    await this.printQuery(Query.inflation, {});
  }
}
