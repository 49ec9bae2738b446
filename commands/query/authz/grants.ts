import { Query } from "#proto/cosmos/authz";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { accountArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Grants extends Command {
  static override summary = "List what one account may do for another";
  static override examples = ["icsd query authz grants alice bob"];
  static override args = {
    granter: accountArgument({ required: true, description: "The address or key's name of the account that grants" }),
    grantee: accountArgument({ required: true, description: "The address or key's name of the account that may act" }),
    msgTypeUrl: Args.string({ description: "Only the grant for this type of message" }),
  };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Grants);
    await moduleQueriesOf(this.context, flags).printList(Query.grants, args, modulePagingOf(flags));
  }
}
