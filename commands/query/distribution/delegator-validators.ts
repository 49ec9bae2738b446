import { Query } from "#proto/cosmos/distribution";
import { accountFlag } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleQueryFlags } from "../../../src/cli/query/module-query-command.ts";

export default class DelegatorValidators extends ModuleQueryCommand {
  static override summary = "List the validators that a delegator earns from";
  static override examples = ["icsd query distribution delegator-validators --delegator-address alice"];
  static override flags = {
    ...moduleQueryFlags,
    "delegator-address": accountFlag({ description: "The delegator's address, or its key's name" }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(DelegatorValidators);
    await this.printQuery(Query.delegatorValidators, { delegatorAddress: flags["delegator-address"] });
  }
}
