import { Query } from "#proto/icsd/classic";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class ListStartProposals extends Command {
  static override summary = "List passed additions that await their spawn time (classic)";
  static override examples = ["icsd query provider list-start-proposals"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(ListStartProposals);
    await queriesOf(this.context, flags).print(Query.startProposals, {});
  }
}
