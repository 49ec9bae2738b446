import { Query } from "#proto/ibc/transfer";
import { Args } from "../../../src/cli/framework/command.ts";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class Denom extends QueryCommand {
  static override summary = "Show the path by which an ibc/ denom came";
  static override examples = [
    "icsd query ibc-transfer denom ibc/C053D637CCA2A2BA030E2C5EE1B28A16F71CCB0E45E8BE52766DC1B241B77878",
  ];
  static override args = { hash: Args.string({ required: true, description: "The denom, with or without ibc/" }) };

  async run(): Promise<void> {
    const { args } = await this.parse(Denom);
    await this.printQuery(Query.denom, args);
  }
}
