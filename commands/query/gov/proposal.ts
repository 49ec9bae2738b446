import { Query } from "#proto/cosmos/gov";
import { proposalArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Proposal extends ModuleQueryCommand {
  static override summary = "Show a proposal";
  static override examples = ["icsd query gov proposal 1"];
  static override aliases = ["query:gov:proposer"];
  static override args = { proposalId: proposalArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Proposal);
    await this.printQuery(Query.proposal, args);
  }
}
