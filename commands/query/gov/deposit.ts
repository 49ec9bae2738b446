import { Query } from "#proto/cosmos/gov";
import { addressArgument, proposalArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Deposit extends ModuleQueryCommand {
  static override summary = "Show one account's deposit on a proposal";
  static override examples = ["icsd query gov deposit 1 alice"];
  static override args = { proposalId: proposalArgument, depositor: addressArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Deposit);
    await this.printQuery(Query.deposit, args);
  }
}
