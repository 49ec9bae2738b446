import { Query } from "#proto/cosmos/distribution";
import { Command } from "../../../src/cli/framework/command.ts";
import { accountFlag } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class DelegatorWithdrawAddress extends Command {
  static override summary = "Show where a delegator's rewards are paid";
  static override examples = ["icsd query distribution delegator-withdraw-address --delegator-address alice"];
  static override flags = {
    ...moduleQueryFlags,
    "delegator-address": accountFlag({ description: "The delegator's address, or its key's name" }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(DelegatorWithdrawAddress);
    await moduleQueriesOf(this.context, flags).print(Query.delegatorWithdrawAddress, {
      delegatorAddress: flags["delegator-address"],
    });
  }
}
