import { Query } from "#proto/ibc/transfer";
import { Args } from "../../../src/cli/framework/command.ts";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class DenomHash extends QueryCommand {
  static override summary = "Show the hash of a denom that has arrived here";
  static override examples = ["icsd query ibc-transfer denom-hash transfer/channel-0/stake"];
  static override args = { trace: Args.string({ required: true, description: "The denom's whole path" }) };

  async run(): Promise<void> {
    const { args } = await this.parse(DenomHash);
    await this.printQuery(Query.denomHash, args);
  }
}
