import { Params as ProviderParams } from "#proto/ccv/provider";
import { Query } from "#proto/ccv/provider-query";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class Params extends QueryCommand {
  static override summary = "Show the provider's parameters";
  static override examples = ["icsd query provider params"];

  async run(): Promise<void> {
    await this.parse(Params);
    this.printProto(ProviderParams, (await this.query(Query.queryParams, {})).params);
  }
}
