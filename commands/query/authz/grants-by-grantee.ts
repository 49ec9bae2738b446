import { Query } from "#proto/cosmos/authz";
import { accountArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class GrantsByGrantee extends ModuleQueryCommand {
  static override summary = "List the grants that an account holds";
  static override examples = ["icsd query authz grants-by-grantee bob"];
  static override args = {
    grantee: accountArgument({ required: true, description: "The address or key's name of the account that may act" }),
  };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(GrantsByGrantee);
    await this.printList(Query.granteeGrants, args, flags);
  }
}
