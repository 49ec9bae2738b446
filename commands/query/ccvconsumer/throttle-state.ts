import { Query } from "#proto/ccv/consumer";
import { QueryCommand } from "../../../src/cli/query-command.ts";

export default class ThrottleState extends QueryCommand {
  static override summary = "Show the packets that wait to go to the provider";
  static override examples = ["icsd query ccvconsumer throttle-state --home ~/.icsd/consumers/0"];

  async run(): Promise<void> {
    await this.parse(ThrottleState);
    await this.printQuery(Query.queryThrottleState, {});
  }
}
