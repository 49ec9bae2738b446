import { Query } from "#proto/cosmos/authz";
import { Command } from "../../../src/cli/framework/command.ts";
import { accountArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class GrantsByGrantee extends Command {
  static override summary = "List the grants that an account holds";
  static override examples = ["icsd query authz grants-by-grantee bob"];
  static override args = {
    grantee: accountArgument({ required: true, description: "The address or key's name of the account that may act" }),
  };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(GrantsByGrantee);
    await moduleQueriesOf(this.context, flags).printList(Query.granteeGrants, args, modulePagingOf(flags));
  }
}
