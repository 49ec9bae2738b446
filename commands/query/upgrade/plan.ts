import { Query } from "#proto/cosmos/upgrade";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Plan extends Command {
  static override summary = "Show the upgrade that is planned";
  static override examples = ["icsd query upgrade plan"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Plan);
    await moduleQueriesOf(this.context, flags).print(Query.currentPlan, {});
  }
}
