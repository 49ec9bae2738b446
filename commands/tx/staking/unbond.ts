import { MsgUndelegate } from "#proto/cosmos/staking";
import { Command } from "../../../src/cli/framework/command.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { coinArgument, operatorArgument, readOperator } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { parseCoin } from "../../../src/encoding/coins.ts";

export default class Unbond extends Command {
  static override summary = "Start to take stake back from a validator";
  static override examples = [
    "icsd tx staking unbond $(icsd keys show alice --bech val -a) 1000000stake --from alice --gas 300000",
  ];
  static override args = { validator: operatorArgument(), amount: coinArgument };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Unbond);
    const sender = await senderOf(this.context, flags);
    const validatorAddress = await readOperator(directoryOf(this.context, flags), args.validator);
    await sender.send(MsgUndelegate, {
      delegatorAddress: sender.address,
      validatorAddress,
      amount: parseCoin(args.amount),
    });
  }
}
