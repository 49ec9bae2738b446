import { Query } from "#proto/cosmos/mint";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class AnnualProvisions extends Command {
  static override summary = "Show how much a year would mint at the present rate";
  static override examples = ["icsd query mint annual-provisions"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(AnnualProvisions);
    await moduleQueriesOf(this.context, flags).print(Query.annualProvisions, {});
  }
}
