import { MsgCreatePermanentLockedAccount } from "#proto/cosmos/vesting";
import { Command } from "../../../src/cli/framework/command.ts";
import { coinsArgument, readAccount } from "../../../src/cli/input/tx-arguments.ts";
import { newAccountArgument, readVestingAmount } from "../../../src/cli/input/vesting.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class CreatePermanentLockedAccount extends Command {
  static override summary = "Open an account with coins that can be staked, and never sent";
  static override examples = [
    "icsd tx vesting create-permanent-locked-account $(icsd keys show erin -a) 1000stake --from alice",
  ];
  static override args = { to: newAccountArgument, amount: coinsArgument };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(CreatePermanentLockedAccount);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgCreatePermanentLockedAccount, {
      fromAddress: sender.address,
      toAddress: readAccount(this.context.addresses, args.to),
      amount: readVestingAmount(args.amount),
    });
  }
}
