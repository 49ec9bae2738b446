import { Query } from "#proto/ibc/transfer";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class Denom extends Command {
  static override summary = "Show the path by which an ibc/ denom came";
  static override examples = [
    "icsd query ibc-transfer denom ibc/C053D637CCA2A2BA030E2C5EE1B28A16F71CCB0E45E8BE52766DC1B241B77878",
  ];
  static override args = { hash: Args.string({ required: true, description: "The denom, with or without ibc/" }) };
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Denom);
    await queriesOf(this.context, flags).print(Query.denom, args);
  }
}
