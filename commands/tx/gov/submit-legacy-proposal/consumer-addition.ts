import {
  LegacyProposalCommand,
  proposalArguments,
  proposalFlags,
} from "../../../../src/cli/tx/legacy-proposal-command.ts";

export default class ConsumerAddition extends LegacyProposalCommand {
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
    await this.submit("addition", args.file, flags.deposit);
  }
}
