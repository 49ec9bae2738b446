import { Query } from "#proto/cosmos/bank";
import { Command } from "../../../src/cli/framework/command.ts";
import { addressArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class SpendableBalances extends Command {
  static override summary = "List what an account can spend now";
  static override examples = ["icsd query bank spendable-balances alice"];
  static override args = { address: addressArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SpendableBalances);
    await moduleQueriesOf(this.context, flags).printList(Query.spendableBalances, args, modulePagingOf(flags));
  }
}
