import { Query } from "#proto/cosmos/bank";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class SendEnabled extends Command {
  static override summary = "List the denoms that have their own rule on sending";
  static override examples = ["icsd query bank send-enabled stake"];
  static override args = { denoms: Args.string({ multiple: true, description: "Only these denoms" }) };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SendEnabled);
    await moduleQueriesOf(this.context, flags).printList(
      Query.sendEnabled,
      { denoms: args.denoms?.flatMap((list) => list.split(",")) },
      modulePagingOf(flags),
    );
  }
}
