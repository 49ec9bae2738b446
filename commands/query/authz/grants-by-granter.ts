import { Query } from "#proto/cosmos/authz";
import { Command } from "../../../src/cli/framework/command.ts";
import { accountArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class GrantsByGranter extends Command {
  static override summary = "List the grants that an account has given";
  static override examples = ["icsd query authz grants-by-granter alice"];
  static override args = {
    granter: accountArgument({ required: true, description: "The address or key's name of the account that grants" }),
  };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(GrantsByGranter);
    await moduleQueriesOf(this.context, flags).printList(Query.granterGrants, args, modulePagingOf(flags));
  }
}
