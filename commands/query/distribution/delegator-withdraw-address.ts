import { Query } from "#proto/cosmos/distribution";
import { accountFlag } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleQueryFlags } from "../../../src/cli/query/module-query-command.ts";

export default class DelegatorWithdrawAddress extends ModuleQueryCommand {
  static override summary = "Show where a delegator's rewards are paid";
  static override examples = ["icsd query distribution delegator-withdraw-address --delegator-address alice"];
  static override flags = {
    ...moduleQueryFlags,
    "delegator-address": accountFlag({ description: "The delegator's address, or its key's name" }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(DelegatorWithdrawAddress);
    await this.printQuery(Query.delegatorWithdrawAddress, { delegatorAddress: flags["delegator-address"] });
  }
}
