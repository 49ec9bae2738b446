import { Query } from "#proto/cosmos/mint";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Inflation extends Command {
  static override summary = "Show the present rate of inflation";
  static override examples = ["icsd query mint inflation"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Inflation);
    await moduleQueriesOf(this.context, flags).print(Query.inflation, {});
  }
}
