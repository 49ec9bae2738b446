import { Query } from "#proto/cosmos/upgrade";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Applied extends Command {
  static override summary = "Show the height at which an upgrade was applied";
  static override examples = ["icsd query upgrade applied v2"];
  static override args = { name: Args.string({ required: true, description: "The upgrade's name" }) };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Applied);
    await moduleQueriesOf(this.context, flags).print(Query.appliedPlan, args);
  }
}
