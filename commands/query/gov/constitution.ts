import { Query } from "#proto/cosmos/gov";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Constitution extends Command {
  static override summary = "Show the chain's constitution";
  static override examples = ["icsd query gov constitution"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Constitution);
    await moduleQueriesOf(this.context, flags).print(Query.constitution, {});
  }
}
