import { Query } from "#proto/icsd/classic";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class ListStartProposals extends QueryCommand {
  static override summary = "List passed additions that await their spawn time (classic)";
  static override examples = ["icsd query provider list-start-proposals"];

  async run(): Promise<void> {
    await this.parse(ListStartProposals);
    await this.printQuery(Query.startProposals, {});
  }
}
