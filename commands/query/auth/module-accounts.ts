import { Query } from "#proto/cosmos/auth";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class ModuleAccounts extends ModuleQueryCommand {
  static override summary = "List the modules' accounts";
  static override examples = ["icsd query auth module-accounts"];

  async run(): Promise<void> {
    await this.parse(ModuleAccounts);
    await this.printQuery(Query.moduleAccounts, {});
  }
}
