import { Query } from "#proto/ccv/consumer";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class ProviderInfo extends Command {
  static override summary = "Show the client, connection and channel at each end of the link to the provider";
  static override examples = ["icsd query ccvconsumer provider-info"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(ProviderInfo);
    await queriesOf(this.context, flags).print(Query.queryProviderInfo, {});
  }
}
