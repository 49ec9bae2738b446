import { MsgSend } from "#proto/cosmos/bank";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { coinsArgument, readAccount, senderArgument } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { parseCoins } from "../../../src/encoding/coins.ts";

export default class Send extends Command {
  static override summary = "Send coins to an account";
  static override examples = ["icsd tx bank send alice $(icsd keys show bob -a) 1000stake"];
  static override args = {
    from: senderArgument,
    to: Args.string({ required: true, description: "The recipient's address" }),
    amount: coinsArgument,
  };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Send);
    const sender = await senderOf(this.context, flags, args.from);
    const toAddress = readAccount(this.context.addresses, args.to);
    const amount = parseCoins(args.amount);
    if (amount.length === 0) throw new Error("invalid coins");
    await sender.send(MsgSend, { fromAddress: sender.address, toAddress, amount });
  }
}
