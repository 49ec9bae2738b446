import { MsgDepositValidatorRewardsPool } from "#proto/cosmos/distribution";
import { Command } from "../../../src/cli/framework/command.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { coinsArgument, operatorArgument, readOperator } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { parseCoins } from "../../../src/encoding/coins.ts";

export default class FundValidatorRewardsPool extends Command {
  static override summary = "Give coins to a validator and its delegators, as rewards";
  static override examples = [
    "icsd tx distribution fund-validator-rewards-pool $(icsd keys show alice --bech val -a) 1000stake --from bob",
  ];
  static override args = { validator: operatorArgument(), amount: coinsArgument };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(FundValidatorRewardsPool);
    const sender = await senderOf(this.context, flags);
    const validatorAddress = await readOperator(directoryOf(this.context, flags), args.validator);
    await sender.send(MsgDepositValidatorRewardsPool, {
      depositor: sender.address,
      validatorAddress,
      amount: parseCoins(args.amount),
    });
  }
}
