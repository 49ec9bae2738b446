import { Query } from "#proto/cosmos/feegrant";
import { Command } from "../../../src/cli/framework/command.ts";
import { granteeArgument } from "../../../src/cli/input/fee-allowance.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class GrantsByGrantee extends Command {
  static override summary = "List the fee allowances that an account holds";
  static override examples = ["icsd query feegrant grants-by-grantee bob"];
  static override args = { grantee: granteeArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(GrantsByGrantee);
    await moduleQueriesOf(this.context, flags).printList(Query.allowances, args, modulePagingOf(flags));
  }
}
