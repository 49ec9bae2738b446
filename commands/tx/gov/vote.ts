import { MsgVote } from "#proto/cosmos/gov";
import { Args, Flags } from "../../../src/cli/framework/command.ts";
import { proposalIdArgument, readProposalId, readVoteOption } from "../../../src/cli/input/gov.ts";
import { TxCommand, txFlags } from "../../../src/cli/tx/tx-command.ts";

export default class Vote extends TxCommand {
  static override summary = "Vote on a proposal";
  static override examples = ["icsd tx gov vote 1 yes --from alice"];
  static override args = {
    proposalId: proposalIdArgument,
    option: Args.string({ required: true, description: "yes, no, no_with_veto or abstain" }),
  };
  static override flags = {
    ...txFlags,
    metadata: Flags.string({ description: "A note on the vote, such as its reason" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Vote);
    const { address } = await this.sender();
    await this.send(MsgVote, {
      proposalId: readProposalId(args.proposalId, "int"),
      voter: address,
      option: readVoteOption(args.option),
      metadata: flags.metadata,
    });
  }
}
