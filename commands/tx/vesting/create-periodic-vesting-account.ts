import { MsgCreatePeriodicVestingAccount } from "#proto/cosmos/vesting";
import { Args } from "../../../src/cli/framework/command.ts";
import { readAccount } from "../../../src/cli/input/tx-arguments.ts";
import { newAccountArgument, readPeriodsFile } from "../../../src/cli/input/vesting.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";

export default class CreatePeriodicVestingAccount extends TxCommand {
  static override summary = "Open an account with coins that unlock in steps";
  static override description = `Each period begins when the one before it ends, and its coins unlock at its own end:

{"start_time": 1893456000, "periods": [{"coins": "10stake", "length_seconds": 2592000}]}`;
  static override examples = [
    "icsd tx vesting create-periodic-vesting-account $(icsd keys show erin -a) periods.json --from alice",
  ];
  static override args = {
    to: newAccountArgument,
    file: Args.string({ required: true, description: "The start time and the periods" }),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(CreatePeriodicVestingAccount);
    const { address } = await this.sender();
    await this.send(MsgCreatePeriodicVestingAccount, {
      fromAddress: address,
      toAddress: readAccount(this, args.to),
      ...(await readPeriodsFile(this.shell, args.file)),
    });
  }
}
