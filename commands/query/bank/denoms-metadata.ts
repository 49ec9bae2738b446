import { Query } from "#proto/cosmos/bank";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class DenomsMetadata extends ModuleQueryCommand {
  static override summary = "List every denom's names and units";
  static override examples = ["icsd query bank denoms-metadata"];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(DenomsMetadata);
    await this.printList(Query.denomsMetadata, {}, flags);
  }
}
