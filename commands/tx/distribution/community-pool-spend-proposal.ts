import { MsgCommunityPoolSpend } from "#proto/cosmos/distribution";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { accountArgument } from "../../../src/cli/input/query-arguments.ts";
import { generatedProposalFlags, propose } from "../../../src/cli/tx/proposals.ts";
import { parseCoins } from "../../../src/encoding/coins.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";

export default class CommunityPoolSpendProposal extends Command {
  static override summary = "Propose a payment from the community pool";
  static override examples = [
    "icsd tx distribution community-pool-spend-proposal bob 1000stake --title Change --summary Reasons --deposit 10000000stake --from alice",
  ];
  static override args = {
    recipient: accountArgument({ required: true, description: "An address, or a key's name" }),
    amount: Args.string({ required: true, multiple: true, description: "Amounts, such as 1000stake" }),
  };
  static override flags = generatedProposalFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(CommunityPoolSpendProposal);
    const payment = { recipient: args.recipient, amount: args.amount.flatMap(parseCoins) };
    await propose(this.context, flags, (authority) => pack(MsgCommunityPoolSpend, { authority, ...payment }));
  }
}
