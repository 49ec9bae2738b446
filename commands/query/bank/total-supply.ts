import { Query } from "#proto/cosmos/bank";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class TotalSupply extends ModuleQueryCommand {
  static override summary = "List the supply of every denom";
  static override examples = ["icsd query bank total-supply"];
  static override aliases = ["query:bank:total"];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(TotalSupply);
    await this.printList(Query.totalSupply, {}, flags);
  }
}
