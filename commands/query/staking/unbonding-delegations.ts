import { Query } from "#proto/cosmos/staking-query";
import { delegatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class UnbondingDelegations extends ModuleQueryCommand {
  static override summary = "List what a delegator is unbonding";
  static override examples = ["icsd query staking unbonding-delegations alice"];
  static override args = { delegatorAddr: delegatorArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(UnbondingDelegations);
    await this.printList(Query.delegatorUnbondingDelegations, args, flags);
  }
}
