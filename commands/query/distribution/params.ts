import { Query } from "#proto/cosmos/distribution";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Params extends ModuleQueryCommand {
  static override summary = "Show the community tax and distribution's other parameters";
  static override examples = ["icsd query distribution params"];

  async run(): Promise<void> {
    await this.parse(Params);
    await this.printQuery(Query.params, {});
  }
}
