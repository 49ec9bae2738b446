import { Query } from "#proto/cosmos/auth";
import { Command } from "../../../src/cli/framework/command.ts";
import { addressArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class AccountInfo extends Command {
  static override summary = "Show an account's key, number and sequence";
  static override examples = ["icsd query auth account-info alice"];
  static override args = { address: addressArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(AccountInfo);
    await moduleQueriesOf(this.context, flags).print(Query.accountInfo, args);
  }
}
