import { Query } from "#proto/cosmos/auth";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Bech32Prefix extends ModuleQueryCommand {
  static override summary = "Show the prefix of the chain's addresses";
  static override examples = ["icsd query auth bech32-prefix"];

  async run(): Promise<void> {
    await this.parse(Bech32Prefix);
    await this.printQuery(Query.bech32Prefix, {});
  }
}
