import { MsgVoteWeighted } from "#proto/cosmos/gov";
import { Args, Flags } from "../../../src/cli/framework/command.ts";
import { proposalIdArgument, readProposalId, readWeightedOptions } from "../../../src/cli/input/gov.ts";
import { TxCommand, txFlags } from "../../../src/cli/tx/tx-command.ts";

export default class WeightedVote extends TxCommand {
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
    const { address } = await this.sender();
    await this.send(MsgVoteWeighted, {
      proposalId: readProposalId(args.proposalId, "int"),
      voter: address,
      options: readWeightedOptions(args.options),
      metadata: flags.metadata,
    });
  }
}
