import { Query } from "#proto/ccv/consumer";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class Params extends QueryCommand {
  static override summary = "Show a consumer chain's parameters";
  static override examples = ["icsd query ccvconsumer params"];

  async run(): Promise<void> {
    await this.parse(Params);
    await this.printQuery(Query.queryParams, {});
  }
}
