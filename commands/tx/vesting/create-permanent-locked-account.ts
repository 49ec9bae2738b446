import { MsgCreatePermanentLockedAccount } from "#proto/cosmos/vesting";
import { coinsArgument, readAccount } from "../../../src/cli/input/tx-arguments.ts";
import { newAccountArgument, readVestingAmount } from "../../../src/cli/input/vesting.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";

export default class CreatePermanentLockedAccount extends TxCommand {
  static override summary = "Open an account with coins that can be staked, and never sent";
  static override examples = [
    "icsd tx vesting create-permanent-locked-account $(icsd keys show erin -a) 1000stake --from alice",
  ];
  static override args = { to: newAccountArgument, amount: coinsArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(CreatePermanentLockedAccount);
    const { address } = await this.sender();
    await this.send(MsgCreatePermanentLockedAccount, {
      fromAddress: address,
      toAddress: readAccount(this, args.to),
      amount: readVestingAmount(args.amount),
    });
  }
}
