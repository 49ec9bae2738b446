import { Query } from "#proto/cosmos/staking-query";
import { Command, Flags } from "../../../src/cli/framework/command.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Validators extends Command {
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
    await moduleQueriesOf(this.context, flags).printList(
      Query.validators,
      { status: flags.status },
      modulePagingOf(flags),
    );
  }
}
