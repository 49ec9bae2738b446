import { MsgCancelProposal } from "#proto/cosmos/gov";
import { proposalIdArgument, readProposalId } from "../../../src/cli/input/gov.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";

export default class CancelProposal extends TxCommand {
  static override summary = "Withdraw a proposal, and lose part of its deposit";
  static override examples = ["icsd tx gov cancel-proposal 1 --from alice"];
  static override args = { proposalId: proposalIdArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(CancelProposal);
    const { address } = await this.sender();
    await this.send(MsgCancelProposal, { proposalId: readProposalId(args.proposalId, "uint"), proposer: address });
  }
}
