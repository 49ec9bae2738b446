import { Command } from "../../../../src/cli/framework/command.ts";
import { proposalArguments, proposalFlags, submitLegacyProposal } from "../../../../src/cli/tx/legacy-proposals.ts";

export default class ConsumerAddition extends Command {
  static override summary = "Propose a new consumer, on a classic provider";
  static override description =
    "The file has title, description, deposit, chain_id and the initialization parameters, all at its top level.";
  static override examples = [
    "icsd tx gov submit-legacy-proposal consumer-addition proposal.json --from alice --gas auto",
  ];
  static override args = proposalArguments;
  static override flags = proposalFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsumerAddition);
    await submitLegacyProposal(this.context, flags, "addition", args.file);
  }
}
