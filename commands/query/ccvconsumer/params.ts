import { Query } from "#proto/ccv/consumer";
import { QueryCommand } from "../../../src/cli/query-command.ts";

export default class Params extends QueryCommand {
  static override summary = "Show the consumer's parameters";
  static override examples = ["icsd query ccvconsumer params --home ~/.icsd/consumers/0"];

  async run(): Promise<void> {
    await this.parse(Params);
    await this.printQuery(Query.queryParams, {});
  }
}
