import { Query } from "#proto/ccv/provider-query";
import { Query as ClassicQuery } from "#proto/icsd/classic";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";
import { isUnserved } from "../../../src/client/query.ts";

export default class ThrottleState extends QueryCommand {
  static override summary = "Show the slash meter, which limits how fast consumers can jail validators";
  static override description = "A classic provider also lists the requests that wait for it.";
  static override examples = ["icsd query provider throttle-state"];

  async run(): Promise<void> {
    await this.parse(ThrottleState);
    await this.printQuery(ClassicQuery.throttleState, {}).catch((error) => {
      if (!isUnserved(error)) throw error;
      return this.printQuery(Query.queryThrottleState, {});
    });
  }
}
