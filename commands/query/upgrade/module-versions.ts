import { Query } from "#proto/cosmos/upgrade";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class ModuleVersions extends Command {
  static override summary = "List the version of each module's state";
  static override aliases = ["query:upgrade:module_versions"];
  static override examples = ["icsd query upgrade module-versions", "icsd query upgrade module-versions provider"];
  static override args = { moduleName: Args.string({ description: "Only this module" }) };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ModuleVersions);
    await moduleQueriesOf(this.context, flags).print(Query.moduleVersions, args);
  }
}
