import { Query } from "#proto/cosmos/bank";
import { addressArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class SpendableBalances extends ModuleQueryCommand {
  static override summary = "List what an account can spend now";
  static override examples = ["icsd query bank spendable-balances alice"];
  static override args = { address: addressArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SpendableBalances);
    await this.printList(Query.spendableBalances, args, flags);
  }
}
