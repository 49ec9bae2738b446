import { Query } from "#proto/ccv/consumer";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class ProviderInfo extends QueryCommand {
  static override summary = "Show the client, connection and channel at each end of the link to the provider";
  static override examples = ["icsd query ccvconsumer provider-info"];

  async run(): Promise<void> {
    await this.parse(ProviderInfo);
    await this.printQuery(Query.queryProviderInfo, {});
  }
}
