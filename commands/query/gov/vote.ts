import { Query } from "#proto/cosmos/gov";
import { addressArgument, proposalArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Vote extends ModuleQueryCommand {
  static override summary = "Show one account's vote on an open proposal";
  static override examples = ["icsd query gov vote 1 alice"];
  static override args = { proposalId: proposalArgument, voter: addressArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Vote);
    await this.printQuery(Query.vote, args);
  }
}
