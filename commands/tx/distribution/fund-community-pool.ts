import { MsgFundCommunityPool } from "#proto/cosmos/distribution";
import { Command } from "../../../src/cli/framework/command.ts";
import { coinsArgument } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { parseCoins } from "../../../src/encoding/coins.ts";

export default class FundCommunityPool extends Command {
  static override summary = "Give coins to the community pool";
  static override examples = ["icsd tx distribution fund-community-pool 1000stake --from alice"];
  static override args = { amount: coinsArgument };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(FundCommunityPool);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgFundCommunityPool, { amount: parseCoins(args.amount), depositor: sender.address });
  }
}
