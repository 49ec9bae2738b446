import { MsgSend } from "#proto/cosmos/bank";
import { Args } from "../../../src/cli/framework/command.ts";
import { coinsArgument, readAccount, senderArgument } from "../../../src/cli/input/tx-arguments.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";
import { parseCoins } from "../../../src/encoding/coins.ts";

export default class Send extends TxCommand {
  static override summary = "Send coins to an account";
  static override examples = ["icsd tx bank send alice $(icsd keys show bob -a) 1000stake"];
  static override args = {
    from: senderArgument,
    to: Args.string({ required: true, description: "The recipient's address" }),
    amount: coinsArgument,
  };

  async run(): Promise<void> {
    const { args } = await this.parse(Send);
    const { address } = await this.sender(args.from);
    const toAddress = readAccount(this, args.to);
    const amount = parseCoins(args.amount);
    if (amount.length === 0) throw new Error("invalid coins");
    await this.send(MsgSend, { fromAddress: address, toAddress, amount });
  }
}
