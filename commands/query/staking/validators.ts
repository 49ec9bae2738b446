import { Query } from "#proto/cosmos/staking-query";
import { Flags } from "../../../src/cli/framework/command.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class Validators extends ModuleQueryCommand {
  static override summary = "List the validators";
  static override examples = [
    "icsd query staking validators",
    "icsd query staking validators --status BOND_STATUS_BONDED",
  ];
  static override flags = {
    ...moduleListFlags,
    status: Flags.string({ description: "Only BOND_STATUS_BONDED, BOND_STATUS_UNBONDING or BOND_STATUS_UNBONDED" }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Validators);
    await this.printList(Query.validators, { status: flags.status }, flags);
  }
}
