import { Query } from "#proto/cosmos/auth";
import { Command, Flags } from "../../../src/cli/framework/command.ts";
import { uint64Argument } from "../../../src/cli/input/query-arguments.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class AddressByAccNum extends Command {
  static override summary = "Show the address that has an account number";
  static override examples = ["icsd query auth address-by-acc-num 0"];
  static override args = { accountId: uint64Argument({ required: true, description: "The account's number" }) };
  static override flags = { ...moduleQueryFlags, id: Flags.int64({ hidden: true }) };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(AddressByAccNum);
    await moduleQueriesOf(this.context, flags).print(Query.accountAddressByID, { ...args, id: flags.id });
  }
}
