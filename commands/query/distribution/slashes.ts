import { Query } from "#proto/cosmos/distribution";
import { Command } from "../../../src/cli/framework/command.ts";
import { uint64Argument, validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Slashes extends Command {
  static override summary = "List a validator's slashes between two heights";
  static override examples = ["icsd query distribution slashes alice 1 1000"];
  static override args = {
    validatorAddress: validatorArgument,
    startingHeight: uint64Argument({ required: true, description: "The first height" }),
    endingHeight: uint64Argument({ required: true, description: "The last height" }),
  };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Slashes);
    await moduleQueriesOf(this.context, flags).printList(Query.validatorSlashes, args, modulePagingOf(flags));
  }
}
