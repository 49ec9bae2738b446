import { MsgFundCommunityPool } from "#proto/cosmos/distribution";
import { coinsArgument } from "../../../src/cli/input/tx-arguments.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";
import { parseCoins } from "../../../src/encoding/coins.ts";

export default class FundCommunityPool extends TxCommand {
  static override summary = "Give coins to the community pool";
  static override examples = ["icsd tx distribution fund-community-pool 1000stake --from alice"];
  static override args = { amount: coinsArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(FundCommunityPool);
    const { address } = await this.sender();
    await this.send(MsgFundCommunityPool, { amount: parseCoins(args.amount), depositor: address });
  }
}
