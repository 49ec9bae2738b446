import { Query } from "#proto/cosmos/gov";
import { proposalArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class Votes extends ModuleQueryCommand {
  static override summary = "List the votes on an open proposal";
  static override examples = ["icsd query gov votes 1"];
  static override args = { proposalId: proposalArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Votes);
    await this.printList(Query.votes, args, flags);
  }
}
