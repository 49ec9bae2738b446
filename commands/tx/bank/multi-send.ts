import { MsgMultiSend } from "#proto/cosmos/bank";
import { Args, Command, Flags } from "../../../src/cli/framework/command.ts";
import { coinsArgument, readAccount, senderArgument } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { parseCoins } from "../../../src/encoding/coins.ts";

export default class MultiSend extends Command {
  static override summary = "Send the same coins to each of several accounts";
  static override examples = [
    "icsd tx bank multi-send alice $(icsd keys show bob -a) $(icsd keys show carol -a) 1000stake --split",
  ];
  static override args = {
    from: senderArgument,
    first: Args.string({ required: true, description: "The first recipient's address" }),
    others: Args.string({ required: true, multiple: true, description: "The other recipients' addresses" }),
    amount: coinsArgument,
  };
  static override flags = {
    ...txFlags,
    split: Flags.boolean({ description: "Divide the amount among them, rounding down" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(MultiSend);
    const sender = await senderOf(this.context, flags, args.from);
    const amount = parseCoins(args.amount);
    if (amount.every((coin) => coin.amount === 0n)) throw new Error("must send positive amount");
    const recipients = [args.first, ...args.others].map((recipient) => readAccount(this.context.addresses, recipient));
    const count = BigInt(recipients.length);
    const each = flags.split ? amount.map((coin) => ({ ...coin, amount: coin.amount / count })) : amount;
    const total = each.map((coin) => ({ ...coin, amount: coin.amount * count }));
    await sender.send(MsgMultiSend, {
      inputs: [{ address: sender.address, coins: total }],
      outputs: recipients.map((recipient) => ({ address: recipient, coins: each })),
    });
  }
}
