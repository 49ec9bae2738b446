import { Query } from "#proto/cosmos/auth";
import { addressArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class AccountInfo extends ModuleQueryCommand {
  static override summary = "Show an account's key, number and sequence";
  static override examples = ["icsd query auth account-info alice"];
  static override args = { address: addressArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(AccountInfo);
    await this.printQuery(Query.accountInfo, args);
  }
}
