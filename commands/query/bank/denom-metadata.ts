import { Query } from "#proto/cosmos/bank";
import { denomArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class DenomMetadata extends ModuleQueryCommand {
  static override summary = "Show a denom's names and units";
  static override examples = ["icsd query bank denom-metadata uatom"];
  static override args = { denom: denomArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(DenomMetadata);
    await this.printQuery(Query.denomMetadata, args);
  }
}
