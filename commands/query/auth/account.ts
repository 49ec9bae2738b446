import { Query } from "#proto/cosmos/auth";
import { addressArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Account extends ModuleQueryCommand {
  static override summary = "Show an account";
  static override examples = ["icsd query auth account alice"];
  static override args = { address: addressArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Account);
    await this.printQuery(Query.account, args);
  }
}
