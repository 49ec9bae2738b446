import { Query } from "#proto/cosmos/auth";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class Accounts extends ModuleQueryCommand {
  static override summary = "List the accounts";
  static override examples = ["icsd query auth accounts --page-limit 10"];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Accounts);
    await this.printList(Query.accounts, {}, flags);
  }
}
