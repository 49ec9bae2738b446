import { Service } from "#proto/cosmos/comet";
import { int64Argument } from "../../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand } from "../../../../src/cli/query/module-query-command.ts";

export default class BlockByHeight extends ModuleQueryCommand {
  static override summary = "Show a block";
  static override examples = ["icsd query consensus comet block-by-height 1"];
  static override args = { height: int64Argument({ required: true, description: "The block's height" }) };

  async run(): Promise<void> {
    const { args } = await this.parse(BlockByHeight);
    await this.printQuery(Service.getBlockByHeight, args);
  }
}
