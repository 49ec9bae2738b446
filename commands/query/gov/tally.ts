import { Query } from "#proto/cosmos/gov";
import { proposalArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Tally extends ModuleQueryCommand {
  static override summary = "Count a proposal's votes";
  static override examples = ["icsd query gov tally 1"];
  static override args = { proposalId: proposalArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Tally);
    await this.printQuery(Query.tallyResult, args);
  }
}
