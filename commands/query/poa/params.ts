import { Query } from "#proto/icsd/poa";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Params extends ModuleQueryCommand {
  static override summary = "Show the pool's parameters";
  static override examples = ["icsd query poa params"];

  async run(): Promise<void> {
    await this.parse(Params);
    await this.printQuery(Query.params, {});
  }
}
