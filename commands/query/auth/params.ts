import { Query } from "#proto/cosmos/auth";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Params extends ModuleQueryCommand {
  static override summary = "Show the limits and costs of transactions";
  static override examples = ["icsd query auth params"];

  async run(): Promise<void> {
    await this.parse(Params);
    await this.printQuery(Query.params, {});
  }
}
