import { Query } from "#proto/cosmos/staking-query";
import { delegatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class Delegations extends ModuleQueryCommand {
  static override summary = "List a delegator's delegations";
  static override examples = ["icsd query staking delegations alice"];
  static override args = { delegatorAddr: delegatorArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Delegations);
    await this.printList(Query.delegatorDelegations, args, flags);
  }
}
