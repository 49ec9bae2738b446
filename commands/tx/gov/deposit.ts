import { MsgDeposit } from "#proto/cosmos/gov";
import { Command } from "../../../src/cli/framework/command.ts";
import { proposalIdArgument, readProposalId } from "../../../src/cli/input/gov.ts";
import { coinsArgument } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { parseCoins } from "../../../src/encoding/coins.ts";

export default class Deposit extends Command {
  static override summary = "Add to a proposal's deposit";
  static override examples = ["icsd tx gov deposit 1 10000000stake --from bob"];
  static override args = { proposalId: proposalIdArgument, amount: coinsArgument };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Deposit);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgDeposit, {
      proposalId: readProposalId(args.proposalId, "uint"),
      depositor: sender.address,
      amount: parseCoins(args.amount),
    });
  }
}
