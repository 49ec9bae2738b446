import { Query } from "#proto/cosmos/auth";
import { Args } from "../../../src/cli/framework/command.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class ModuleAccount extends ModuleQueryCommand {
  static override summary = "Show a module's account";
  static override examples = ["icsd query auth module-account gov"];
  static override args = { name: Args.string({ required: true, description: "The account's name" }) };

  async run(): Promise<void> {
    const { args } = await this.parse(ModuleAccount);
    await this.printQuery(Query.moduleAccountByName, args);
  }
}
