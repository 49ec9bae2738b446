import { Query } from "#proto/cosmos/staking-query";
import { validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class UnbondingDelegationsFrom extends ModuleQueryCommand {
  static override summary = "List what is unbonding from a validator";
  static override examples = ["icsd query staking unbonding-delegations-from alice"];
  static override args = { validatorAddr: validatorArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(UnbondingDelegationsFrom);
    await this.printList(Query.validatorUnbondingDelegations, args, flags);
  }
}
