import { Query } from "#proto/cosmos/staking-query";
import { delegatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class DelegatorValidators extends ModuleQueryCommand {
  static override summary = "List the validators that a delegator has stake with";
  static override examples = ["icsd query staking delegator-validators alice"];
  static override args = { delegatorAddr: delegatorArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(DelegatorValidators);
    await this.printList(Query.delegatorValidators, args, flags);
  }
}
