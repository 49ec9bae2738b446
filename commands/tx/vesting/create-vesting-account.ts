import { MsgCreateVestingAccount } from "#proto/cosmos/vesting";
import { Args, Command, Flags } from "../../../src/cli/framework/command.ts";
import { coinsArgument, readAccount } from "../../../src/cli/input/tx-arguments.ts";
import { newAccountArgument, readVestingAmount } from "../../../src/cli/input/vesting.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { readInteger } from "../../../src/encoding/strconv.ts";

export default class CreateVestingAccount extends Command {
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
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgCreateVestingAccount, {
      fromAddress: sender.address,
      toAddress: readAccount(this.context.addresses, args.to),
      amount: readVestingAmount(args.amount),
      endTime: readInteger(args["end-time"], 64),
      delayed: flags.delayed,
    });
  }
}
