import { Query } from "#proto/icsd/classic";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class SlashLog extends QueryCommand {
  static override summary = "List validators accused of double signing (classic)";
  static override examples = ["icsd query provider slash-log"];

  async run(): Promise<void> {
    await this.parse(SlashLog);
    await this.printQuery(Query.slashLog, {});
  }
}
