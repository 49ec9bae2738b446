import { Query } from "#proto/ibc/transfer";
import { Args } from "../../../src/cli/framework/command.ts";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class TotalEscrow extends QueryCommand {
  static override summary = "Show how much of a denom is away on other chains";
  static override examples = ["icsd query ibc-transfer total-escrow stake"];
  static override args = { denom: Args.string({ required: true, description: "A denom, such as stake" }) };

  async run(): Promise<void> {
    const { args } = await this.parse(TotalEscrow);
    await this.printQuery(Query.totalEscrowForDenom, args);
  }
}
