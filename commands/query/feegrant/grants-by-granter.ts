import { Query } from "#proto/cosmos/feegrant";
import { Command } from "../../../src/cli/framework/command.ts";
import { granterArgument } from "../../../src/cli/input/fee-allowance.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class GrantsByGranter extends Command {
  static override summary = "List the fee allowances that an account has given";
  static override examples = ["icsd query feegrant grants-by-granter alice"];
  static override args = { granter: granterArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(GrantsByGranter);
    await moduleQueriesOf(this.context, flags).printList(Query.allowancesByGranter, args, modulePagingOf(flags));
  }
}
