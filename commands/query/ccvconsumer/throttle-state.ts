import { Query } from "#proto/ccv/consumer";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class ThrottleState extends Command {
  static override summary = "Show the reports that wait for the provider, and the record of the one last sent";
  static override examples = ["icsd query ccvconsumer throttle-state"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(ThrottleState);
    await queriesOf(this.context, flags).print(Query.queryThrottleState, {});
  }
}
