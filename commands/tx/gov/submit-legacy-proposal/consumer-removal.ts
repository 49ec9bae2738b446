import {
  LegacyProposalCommand,
  proposalArguments,
  proposalFlags,
} from "../../../../src/cli/tx/legacy-proposal-command.ts";

export default class ConsumerRemoval extends LegacyProposalCommand {
  static override summary = "Propose to remove a consumer, on a classic provider";
  static override description = "The file has title, description, deposit, chain_id and stop_time.";
  static override examples = [
    "icsd tx gov submit-legacy-proposal consumer-removal proposal.json --from alice --gas auto",
  ];
  static override args = proposalArguments;
  static override flags = proposalFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsumerRemoval);
    await this.submit("removal", args.file, flags.deposit);
  }
}
