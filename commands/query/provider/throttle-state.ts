import { Query } from "#proto/ccv/provider-query";
import { QueryCommand } from "../../../src/cli/query-command.ts";

export default class ThrottleState extends QueryCommand {
  static override summary = "Show the slash meter, which limits how fast consumers can jail validators";
  static override examples = ["icsd query provider throttle-state"];

  async run(): Promise<void> {
    await this.parse(ThrottleState);
    await this.printQuery(Query.queryThrottleState, {});
  }
}
