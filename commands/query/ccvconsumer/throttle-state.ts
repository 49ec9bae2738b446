import { Query } from "#proto/ccv/consumer";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class ThrottleState extends QueryCommand {
  static override summary = "Show the reports that wait for the provider, and the record of the one last sent";
  static override examples = ["icsd query ccvconsumer throttle-state"];

  async run(): Promise<void> {
    await this.parse(ThrottleState);
    await this.printQuery(Query.queryThrottleState, {});
  }
}
