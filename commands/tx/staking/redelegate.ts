import { MsgBeginRedelegate } from "#proto/cosmos/staking";
import { coinArgument, operatorArgument, readOperator } from "../../../src/cli/input/tx-arguments.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";
import { parseCoin } from "../../../src/encoding/coins.ts";

export default class Redelegate extends TxCommand {
  static override summary = "Move stake from one validator to another, with no wait";
  static override examples = [
    "icsd tx staking redelegate $(icsd keys show alice --bech val -a) $(icsd keys show bob --bech val -a) 1000000stake --from alice --gas 300000",
  ];
  static override args = {
    source: operatorArgument("The present validator's"),
    destination: operatorArgument("The new validator's"),
    amount: coinArgument,
  };

  async run(): Promise<void> {
    const { args } = await this.parse(Redelegate);
    const { address } = await this.sender();
    await this.send(MsgBeginRedelegate, {
      delegatorAddress: address,
      validatorSrcAddress: await readOperator(this, args.source),
      validatorDstAddress: await readOperator(this, args.destination),
      amount: parseCoin(args.amount),
    });
  }
}
