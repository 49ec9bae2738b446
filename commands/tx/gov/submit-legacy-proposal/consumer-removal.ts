import { Command } from "../../../../src/cli/framework/command.ts";
import { proposalArguments, proposalFlags, submitLegacyProposal } from "../../../../src/cli/tx/legacy-proposals.ts";

export default class ConsumerRemoval extends Command {
  static override summary = "Propose to remove a consumer, on a classic provider";
  static override description = "The file has title, description, deposit, chain_id and stop_time.";
  static override examples = [
    "icsd tx gov submit-legacy-proposal consumer-removal proposal.json --from alice --gas auto",
  ];
  static override args = proposalArguments;
  static override flags = proposalFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsumerRemoval);
    await submitLegacyProposal(this.context, flags, "removal", args.file);
  }
}
