import { MsgBeginRedelegate } from "#proto/cosmos/staking";
import { Command } from "../../../src/cli/framework/command.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { coinArgument, operatorArgument, readOperator } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { parseCoin } from "../../../src/encoding/coins.ts";

export default class Redelegate extends Command {
  static override summary = "Move stake from one validator to another, with no wait";
  static override examples = [
    "icsd tx staking redelegate $(icsd keys show alice --bech val -a) $(icsd keys show bob --bech val -a) 1000000stake --from alice --gas 400000",
  ];
  static override args = {
    source: operatorArgument("The present validator's"),
    destination: operatorArgument("The new validator's"),
    amount: coinArgument,
  };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Redelegate);
    const directory = directoryOf(this.context, flags);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgBeginRedelegate, {
      delegatorAddress: sender.address,
      validatorSrcAddress: await readOperator(directory, args.source),
      validatorDstAddress: await readOperator(directory, args.destination),
      amount: parseCoin(args.amount),
    });
  }
}
