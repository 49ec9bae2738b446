import { Query } from "#proto/cosmos/auth";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class ModuleAccounts extends Command {
  static override summary = "List the modules' accounts";
  static override examples = ["icsd query auth module-accounts"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(ModuleAccounts);
    await moduleQueriesOf(this.context, flags).print(Query.moduleAccounts, {});
  }
}
