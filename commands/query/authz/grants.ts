import { Query } from "#proto/cosmos/authz";
import { Args } from "../../../src/cli/framework/command.ts";
import { accountArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class Grants extends ModuleQueryCommand {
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
    await this.printList(Query.grants, args, flags);
  }
}
