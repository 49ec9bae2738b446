import { Command } from "../../../../src/cli/framework/command.ts";
import { proposalArguments, proposalFlags, submitLegacyProposal } from "../../../../src/cli/tx/legacy-proposals.ts";

export default class ChangeRewardDenoms extends Command {
  static override summary = "Propose other reward denoms, on a classic provider";
  static override description = "The file has title, description, deposit, denomsToAdd and denomsToRemove.";
  static override examples = [
    "icsd tx gov submit-legacy-proposal change-reward-denoms proposal.json --from alice --gas auto",
  ];
  static override args = proposalArguments;
  static override flags = proposalFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ChangeRewardDenoms);
    await submitLegacyProposal(this.context, flags, "reward-denom", args.file);
  }
}
