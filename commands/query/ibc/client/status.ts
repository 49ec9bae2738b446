import { Query } from "#proto/ibc/client";
import { clientArgument } from "../../../../src/cli/input/ibc.ts";
import { QueryCommand } from "../../../../src/cli/query/query-command.ts";

export default class Status extends QueryCommand {
  static override summary = "Show whether a light client is active, expired or frozen";
  static override examples = ["icsd query ibc client status 07-tendermint-0"];
  static override args = { clientId: clientArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Status);
    await this.printQuery(Query.clientStatus, args);
  }
}
