import { Query } from "#proto/cosmos/auth";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class ModuleAccount extends Command {
  static override summary = "Show a module's account";
  static override examples = ["icsd query auth module-account gov"];
  static override args = { name: Args.string({ required: true, description: "The account's name" }) };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ModuleAccount);
    await moduleQueriesOf(this.context, flags).print(Query.moduleAccountByName, args);
  }
}
