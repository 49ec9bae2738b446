import { MsgCancelProposal } from "#proto/cosmos/gov";
import { Command } from "../../../src/cli/framework/command.ts";
import { proposalIdArgument, readProposalId } from "../../../src/cli/input/gov.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class CancelProposal extends Command {
  static override summary = "Withdraw a proposal, and lose part of its deposit";
  static override examples = ["icsd tx gov cancel-proposal 1 --from alice"];
  static override args = { proposalId: proposalIdArgument };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(CancelProposal);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgCancelProposal, {
      proposalId: readProposalId(args.proposalId, "uint"),
      proposer: sender.address,
    });
  }
}
