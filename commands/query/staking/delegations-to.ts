import { Query } from "#proto/cosmos/staking-query";
import { validatorArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class DelegationsTo extends ModuleQueryCommand {
  static override summary = "List the delegations to a validator";
  static override examples = ["icsd query staking delegations-to alice"];
  static override args = { validatorAddr: validatorArgument };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(DelegationsTo);
    await this.printList(Query.validatorDelegations, args, flags);
  }
}
