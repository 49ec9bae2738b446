import { Query } from "#proto/cosmos/staking-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { delegatorArgument, validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class UnbondingDelegation extends Command {
  static override summary = "Show what a delegator is unbonding from one validator";
  static override examples = ["icsd query staking unbonding-delegation bob alice"];
  static override args = { delegatorAddr: delegatorArgument, validatorAddr: validatorArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(UnbondingDelegation);
    await moduleQueriesOf(this.context, flags).print(Query.unbondingDelegation, args);
  }
}
