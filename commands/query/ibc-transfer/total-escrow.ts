import { Query } from "#proto/ibc/transfer";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class TotalEscrow extends Command {
  static override summary = "Show how much of a denom is away on other chains";
  static override examples = ["icsd query ibc-transfer total-escrow stake"];
  static override args = { denom: Args.string({ required: true, description: "A denom, such as stake" }) };
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(TotalEscrow);
    await queriesOf(this.context, flags).print(Query.totalEscrowForDenom, args);
  }
}
