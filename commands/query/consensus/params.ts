import { Query } from "#proto/cosmos/consensus";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Params extends ModuleQueryCommand {
  static override summary = "Show the limits on blocks and evidence";
  static override examples = ["icsd query consensus params"];

  async run(): Promise<void> {
    await this.parse(Params);
    await this.printQuery(Query.params, {});
  }
}
