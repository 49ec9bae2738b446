import { MsgDelegate } from "#proto/cosmos/staking";
import { coinArgument, operatorArgument, readOperator } from "../../../src/cli/input/tx-arguments.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";
import { parseCoin } from "../../../src/encoding/coins.ts";

export default class Delegate extends TxCommand {
  static override summary = "Stake tokens with a validator";
  static override examples = ["icsd tx staking delegate $(icsd keys show alice --bech val -a) 1000000stake --from bob"];
  static override args = { validator: operatorArgument(), amount: coinArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Delegate);
    const { address } = await this.sender();
    const amount = parseCoin(args.amount);
    await this.send(MsgDelegate, {
      delegatorAddress: address,
      validatorAddress: await readOperator(this, args.validator),
      amount,
    });
  }
}
