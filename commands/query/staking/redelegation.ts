import { Query } from "#proto/cosmos/staking-query";
import { delegatorArgument, operatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class Redelegation extends ModuleQueryCommand {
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
    await this.printList(Query.redelegations, args, flags);
  }
}
