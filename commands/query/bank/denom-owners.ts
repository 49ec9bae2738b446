import { Query } from "#proto/cosmos/bank";
import { denomArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class DenomOwners extends ModuleQueryCommand {
  static override summary = "List the accounts that hold a denom";
  static override examples = ["icsd query bank denom-owners stake"];
  static override args = { denom: denomArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(DenomOwners);
    await this.printList(Query.denomOwners, args, flags);
  }
}
