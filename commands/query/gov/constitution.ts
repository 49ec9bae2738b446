import { Query } from "#proto/cosmos/gov";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Constitution extends ModuleQueryCommand {
  static override summary = "Show the chain's constitution";
  static override examples = ["icsd query gov constitution"];

  async run(): Promise<void> {
    await this.parse(Constitution);
    await this.printQuery(Query.constitution, {});
  }
}
