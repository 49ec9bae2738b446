import { Params, Query } from "#proto/ibc/transfer";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class IbcTransferParams extends QueryCommand {
  static override summary = "Show whether tokens may be sent and received";
  static override examples = ["icsd query ibc-transfer params"];

  async run(): Promise<void> {
    await this.parse(IbcTransferParams);
    const { params } = await this.query(Query.params, {});
    this.printProto(Params, Params.create(params));
  }
}
