import { Query } from "#proto/cosmos/staking-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class DelegationsTo extends Command {
  static override summary = "List the delegations to a validator";
  static override examples = ["icsd query staking delegations-to alice"];
  static override args = { validatorAddr: validatorArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(DelegationsTo);
    await moduleQueriesOf(this.context, flags).printList(Query.validatorDelegations, args, modulePagingOf(flags));
  }
}
