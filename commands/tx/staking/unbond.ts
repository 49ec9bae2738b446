import { MsgUndelegate } from "#proto/cosmos/staking";
import { coinArgument, operatorArgument, readOperator } from "../../../src/cli/input/tx-arguments.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";
import { parseCoin } from "../../../src/encoding/coins.ts";

export default class Unbond extends TxCommand {
  static override summary = "Start to take stake back from a validator";
  static override examples = ["icsd tx staking unbond $(icsd keys show alice --bech val -a) 1000000stake --from alice"];
  static override args = { validator: operatorArgument(), amount: coinArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Unbond);
    const { address } = await this.sender();
    const validatorAddress = await readOperator(this, args.validator);
    await this.send(MsgUndelegate, { delegatorAddress: address, validatorAddress, amount: parseCoin(args.amount) });
  }
}
