import { MsgSetWithdrawAddress } from "#proto/cosmos/distribution";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { readAccount } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class SetWithdrawAddr extends Command {
  static override summary = "Have rewards paid to another account";
  static override examples = ["icsd tx distribution set-withdraw-addr $(icsd keys show bob -a) --from alice"];
  static override args = { recipient: Args.string({ required: true, description: "The address that is paid" }) };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SetWithdrawAddr);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgSetWithdrawAddress, {
      delegatorAddress: sender.address,
      withdrawAddress: readAccount(this.context.addresses, args.recipient),
    });
  }
}
