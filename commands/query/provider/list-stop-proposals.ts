import { Query } from "#proto/icsd/classic";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class ListStopProposals extends Command {
  static override summary = "List passed removals that await their stop time (classic)";
  static override examples = ["icsd query provider list-stop-proposals"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(ListStopProposals);
    await queriesOf(this.context, flags).print(Query.stopProposals, {});
  }
}
