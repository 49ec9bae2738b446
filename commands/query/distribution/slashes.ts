import { Query } from "#proto/cosmos/distribution";
import { uint64Argument, validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class Slashes extends ModuleQueryCommand {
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
    await this.printList(Query.validatorSlashes, args, flags);
  }
}
