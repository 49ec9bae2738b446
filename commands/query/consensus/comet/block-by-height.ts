import { Service } from "#proto/cosmos/comet";
import { Command } from "../../../../src/cli/framework/command.ts";
import { int64Argument } from "../../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../../src/cli/query/queries.ts";

export default class BlockByHeight extends Command {
  static override summary = "Show a block";
  static override examples = ["icsd query consensus comet block-by-height 1"];
  static override args = { height: int64Argument({ required: true, description: "The block's height" }) };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(BlockByHeight);
    await moduleQueriesOf(this.context, flags).print(Service.getBlockByHeight, args);
  }
}
