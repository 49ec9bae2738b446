import { MsgDelegate } from "#proto/cosmos/staking";
import { Command } from "../../../src/cli/framework/command.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { coinArgument, operatorArgument, readOperator } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { parseCoin } from "../../../src/encoding/coins.ts";

export default class Delegate extends Command {
  static override summary = "Stake tokens with a validator";
  static override examples = ["icsd tx staking delegate $(icsd keys show alice --bech val -a) 1000000stake --from bob"];
  static override args = { validator: operatorArgument(), amount: coinArgument };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Delegate);
    const sender = await senderOf(this.context, flags);
    const amount = parseCoin(args.amount);
    await sender.send(MsgDelegate, {
      delegatorAddress: sender.address,
      validatorAddress: await readOperator(directoryOf(this.context, flags), args.validator),
      amount,
    });
  }
}
