import { Query } from "#proto/cosmos/bank";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Params extends ModuleQueryCommand {
  static override summary = "Show whether coins may be sent by default";
  static override examples = ["icsd query bank params"];

  async run(): Promise<void> {
    await this.parse(Params);
    await this.printQuery(Query.params, {});
  }
}
