import { Query } from "#proto/cosmos/gov";
import { proposalArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class Deposits extends ModuleQueryCommand {
  static override summary = "List the deposits on a proposal";
  static override examples = ["icsd query gov deposits 1"];
  static override args = { proposalId: proposalArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Deposits);
    await this.printList(Query.deposits, args, flags);
  }
}
