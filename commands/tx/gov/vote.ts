import { MsgVote } from "#proto/cosmos/gov";
import { Args, Command, Flags } from "../../../src/cli/framework/command.ts";
import { proposalIdArgument, readProposalId, readVoteOption } from "../../../src/cli/input/gov.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class Vote extends Command {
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
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgVote, {
      proposalId: readProposalId(args.proposalId, "int"),
      voter: sender.address,
      option: readVoteOption(args.option),
      metadata: flags.metadata,
    });
  }
}
