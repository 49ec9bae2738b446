import { MsgVoteWeighted } from "#proto/cosmos/gov";
import { Args, Command, Flags } from "../../../src/cli/framework/command.ts";
import { proposalIdArgument, readProposalId, readWeightedOptions } from "../../../src/cli/input/gov.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class WeightedVote extends Command {
  static override summary = "Split a vote among several options";
  static override examples = ["icsd tx gov weighted-vote 1 yes=0.6,no=0.3,abstain=0.1 --from alice"];
  static override args = {
    proposalId: proposalIdArgument,
    options: Args.string({ required: true, description: "Options with weights that add up to 1" }),
  };
  static override flags = {
    ...txFlags,
    metadata: Flags.string({ description: "A note on the vote, such as its reason" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(WeightedVote);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgVoteWeighted, {
      proposalId: readProposalId(args.proposalId, "int"),
      voter: sender.address,
      options: readWeightedOptions(args.options),
      metadata: flags.metadata,
    });
  }
}
