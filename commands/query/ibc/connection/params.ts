import { Params, Query } from "#proto/ibc/connection";
import { QueryCommand } from "../../../../src/cli/query/query-command.ts";

export default class ConnectionParams extends QueryCommand {
  static override summary = "Show the longest time that a block is expected to take";
  static override examples = ["icsd query ibc connection params"];

  async run(): Promise<void> {
    await this.parse(ConnectionParams);
    const { params } = await this.query(Query.connectionParams, {});
    this.printProto(Params, Params.create(params));
  }
}
