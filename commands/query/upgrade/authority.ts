import { Query } from "#proto/cosmos/upgrade";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Authority extends Command {
  static override summary = "Show the account that may plan an upgrade";
  static override examples = ["icsd query upgrade authority"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Authority);
    await moduleQueriesOf(this.context, flags).print(Query.authority, {});
  }
}
