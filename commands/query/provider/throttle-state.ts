import { Query } from "#proto/ccv/provider-query";
import { Query as ClassicQuery } from "#proto/icsd/classic";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";
import { isUnserved } from "../../../src/client/query.ts";

export default class ThrottleState extends Command {
  static override summary = "Show the slash meter, which limits how fast consumers can jail validators";
  static override description = "A classic provider also lists the requests that wait for it.";
  static override examples = ["icsd query provider throttle-state"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(ThrottleState);
    const queries = queriesOf(this.context, flags);
    await queries.print(ClassicQuery.throttleState, {}).catch((error) => {
      if (!isUnserved(error)) throw error;
      return queries.print(Query.queryThrottleState, {});
    });
  }
}
