import { Params, Query } from "#proto/ibc/client";
import { QueryCommand } from "../../../../src/cli/query/query-command.ts";

export default class ClientParams extends QueryCommand {
  static override summary = "Show which types of light client are allowed";
  static override examples = ["icsd query ibc client params"];

  async run(): Promise<void> {
    await this.parse(ClientParams);
    const { params } = await this.query(Query.clientParams, {});
    this.printProto(Params, Params.create(params));
  }
}
