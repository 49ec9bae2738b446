import { MsgCreatePeriodicVestingAccount } from "#proto/cosmos/vesting";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { readAccount } from "../../../src/cli/input/tx-arguments.ts";
import { newAccountArgument, readPeriodsFile } from "../../../src/cli/input/vesting.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class CreatePeriodicVestingAccount extends Command {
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
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(CreatePeriodicVestingAccount);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgCreatePeriodicVestingAccount, {
      fromAddress: sender.address,
      toAddress: readAccount(this.context.addresses, args.to),
      ...(await readPeriodsFile(this.io, args.file)),
    });
  }
}
