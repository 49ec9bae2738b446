import { MsgCreateVestingAccount } from "#proto/cosmos/vesting";
import { Args, Flags } from "../../../src/cli/framework/command.ts";
import { coinsArgument, readAccount } from "../../../src/cli/input/tx-arguments.ts";
import { newAccountArgument, readVestingAmount } from "../../../src/cli/input/vesting.ts";
import { TxCommand, txFlags } from "../../../src/cli/tx/tx-command.ts";
import { readInteger } from "../../../src/encoding/strconv.ts";

export default class CreateVestingAccount extends TxCommand {
  static override summary = "Open an account with coins that unlock evenly from now until a time";
  static override examples = [
    "icsd tx vesting create-vesting-account $(icsd keys show erin -a) 1000stake 1893456000 --from alice",
  ];
  static override args = {
    to: newAccountArgument,
    amount: coinsArgument,
    "end-time": Args.string({ required: true, description: "In seconds since the Unix epoch" }),
  };
  static override flags = {
    ...txFlags,
    delayed: Flags.boolean({ description: "Unlock all the coins at the end, and none before" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(CreateVestingAccount);
    const { address } = await this.sender();
    await this.send(MsgCreateVestingAccount, {
      fromAddress: address,
      toAddress: readAccount(this, args.to),
      amount: readVestingAmount(args.amount),
      endTime: readInteger(args["end-time"], 64),
      delayed: flags.delayed,
    });
  }
}
