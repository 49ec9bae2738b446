import { Query } from "#proto/icsd/classic";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class ListStopProposals extends QueryCommand {
  static override summary = "List passed removals that await their stop time (classic)";
  static override examples = ["icsd query provider list-stop-proposals"];

  async run(): Promise<void> {
    await this.parse(ListStopProposals);
    await this.printQuery(Query.stopProposals, {});
  }
}
