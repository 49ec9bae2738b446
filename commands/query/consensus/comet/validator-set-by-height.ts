import { Service } from "#proto/cosmos/comet";
import { Command } from "../../../../src/cli/framework/command.ts";
import { int64Argument } from "../../../../src/cli/input/query-arguments.ts";
import { moduleListFlags } from "../../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../../src/cli/query/queries.ts";

export default class ValidatorSetByHeight extends Command {
  static override summary = "List the validators that sign a block";
  static override examples = ["icsd query consensus comet validator-set-by-height 1"];
  static override args = { height: int64Argument({ required: true, description: "The block's height" }) };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ValidatorSetByHeight);
    await moduleQueriesOf(this.context, flags).printList(Service.getValidatorSetByHeight, args, modulePagingOf(flags));
  }
}
