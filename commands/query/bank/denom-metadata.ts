import { Query } from "#proto/cosmos/bank";
import { Command } from "../../../src/cli/framework/command.ts";
import { denomArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class DenomMetadata extends Command {
  static override summary = "Show a denom's names and units";
  static override examples = ["icsd query bank denom-metadata uatom"];
  static override args = { denom: denomArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(DenomMetadata);
    await moduleQueriesOf(this.context, flags).print(Query.denomMetadata, args);
  }
}
