import { Query } from "#proto/cosmos/bank";
import { Command, Flags } from "../../../src/cli/framework/command.ts";
import { addressArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Balances extends Command {
  static override summary = "List an account's balances";
  static override examples = ["icsd query bank balances alice"];
  static override args = { address: addressArgument };
  static override flags = {
    ...moduleListFlags,
    "resolve-denom": Flags.boolean({ description: "Show each denom under its metadata's display name" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Balances);
    await moduleQueriesOf(this.context, flags).printList(
      Query.allBalances,
      { ...args, resolveDenom: flags["resolve-denom"] },
      modulePagingOf(flags),
    );
  }
}
