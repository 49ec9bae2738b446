import { Service } from "#proto/cosmos/comet";
import { int64Argument } from "../../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../../src/cli/query/module-query-command.ts";

export default class ValidatorSetByHeight extends ModuleQueryCommand {
  static override summary = "List the validators that sign a block";
  static override examples = ["icsd query consensus comet validator-set-by-height 1"];
  static override args = { height: int64Argument({ required: true, description: "The block's height" }) };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ValidatorSetByHeight);
    await this.printList(Service.getValidatorSetByHeight, args, flags);
  }
}
