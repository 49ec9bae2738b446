import { Query } from "#proto/cosmos/authz";
import { accountArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class GrantsByGranter extends ModuleQueryCommand {
  static override summary = "List the grants that an account has given";
  static override examples = ["icsd query authz grants-by-granter alice"];
  static override args = {
    granter: accountArgument({ required: true, description: "The address or key's name of the account that grants" }),
  };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(GrantsByGranter);
    await this.printList(Query.granterGrants, args, flags);
  }
}
