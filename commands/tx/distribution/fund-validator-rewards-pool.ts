import { MsgDepositValidatorRewardsPool } from "#proto/cosmos/distribution";
import { coinsArgument, operatorArgument, readOperator } from "../../../src/cli/input/tx-arguments.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";
import { parseCoins } from "../../../src/encoding/coins.ts";

export default class FundValidatorRewardsPool extends TxCommand {
  static override summary = "Give coins to a validator and its delegators, as rewards";
  static override examples = [
    "icsd tx distribution fund-validator-rewards-pool $(icsd keys show alice --bech val -a) 1000stake --from bob",
  ];
  static override args = { validator: operatorArgument(), amount: coinsArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(FundValidatorRewardsPool);
    const { address } = await this.sender();
    const validatorAddress = await readOperator(this, args.validator);
    await this.send(MsgDepositValidatorRewardsPool, {
      depositor: address,
      validatorAddress,
      amount: parseCoins(args.amount),
    });
  }
}
