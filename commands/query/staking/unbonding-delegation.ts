import { Query } from "#proto/cosmos/staking-query";
import { delegatorArgument, validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class UnbondingDelegation extends ModuleQueryCommand {
  static override summary = "Show what a delegator is unbonding from one validator";
  static override examples = ["icsd query staking unbonding-delegation bob alice"];
  static override args = { delegatorAddr: delegatorArgument, validatorAddr: validatorArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(UnbondingDelegation);
    await this.printQuery(Query.unbondingDelegation, args);
  }
}
