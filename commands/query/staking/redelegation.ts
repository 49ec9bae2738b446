import { Query } from "#proto/cosmos/staking-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { delegatorArgument, operatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Redelegation extends Command {
  static override summary = "List a delegator's redelegations that have not matured";
  static override examples = ["icsd query staking redelegation carol alice bob"];
  static override args = {
    delegatorAddr: delegatorArgument,
    srcValidatorAddr: operatorArgument({ required: true, description: "The validator that the stake left" }),
    dstValidatorAddr: operatorArgument({ description: "The validator that it went to" }),
  };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Redelegation);
    await moduleQueriesOf(this.context, flags).printList(Query.redelegations, args, modulePagingOf(flags));
  }
}
