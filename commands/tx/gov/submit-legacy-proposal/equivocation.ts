import { Command } from "../../../../src/cli/framework/command.ts";
import { proposalArguments, proposalFlags, submitLegacyProposal } from "../../../../src/cli/tx/legacy-proposals.ts";

export default class Equivocation extends Command {
  static override summary = "Propose to punish a double sign, on a classic provider";
  static override description =
    "The file has title, description, deposit and equivocations, each with height, time, power and consensus_address. Each validator must be in the slash log.";
  static override examples = ["icsd tx gov submit-legacy-proposal equivocation proposal.json --from alice --gas auto"];
  static override args = proposalArguments;
  static override flags = proposalFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Equivocation);
    await submitLegacyProposal(this.context, flags, "equivocation", args.file);
  }
}
