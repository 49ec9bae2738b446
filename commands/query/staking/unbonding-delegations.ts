import { Query } from "#proto/cosmos/staking-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { delegatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class UnbondingDelegations extends Command {
  static override summary = "List what a delegator is unbonding";
  static override examples = ["icsd query staking unbonding-delegations alice"];
  static override args = { delegatorAddr: delegatorArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(UnbondingDelegations);
    await moduleQueriesOf(this.context, flags).printList(
      Query.delegatorUnbondingDelegations,
      args,
      modulePagingOf(flags),
    );
  }
}
