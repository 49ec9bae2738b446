import { MsgSubmitProposal } from "#proto/cosmos/gov";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { readProposalFile } from "../../../src/cli/input/proposals/proposal-file.ts";
import { withListedAddressesIn } from "../../../src/cli/input/validator-lists.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class SubmitProposal extends Command {
  static override summary = "Propose messages for governance to send";
  static override description =
    `The sender of each message is the gov module's account, which "query auth module-account gov" shows:

{
  "title": "Accept uatom as a reward",
  "summary": "Consumers may pay their rewards in uatom.",
  "deposit": "10000000stake",
  "messages": [{
    "@type": "/interchain_security.ccv.provider.v1.MsgChangeRewardDenoms",
    "denoms_to_add": ["uatom"],
    "authority": "cosmos10d07y265gmmuvt4z0w9aw880jnsr700j6zn9kn"
  }]
}

The file may also have metadata and expedited.`;
  static override examples = ["icsd tx gov submit-proposal proposal.json --from alice --gas auto --gas-adjustment 1.5"];
  static override args = {
    file: Args.string({ required: true, description: "The proposal's JSON or YAML file, or - for standard input" }),
  };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SubmitProposal);
    const sender = await senderOf(this.context, flags);
    const proposal = await readProposalFile(this.io, args.file);
    const directory = directoryOf(this.context, flags);
    const messages = await Promise.all(proposal.messages.map((message) => withListedAddressesIn(directory, message)));
    await sender.send(MsgSubmitProposal, { ...proposal, messages, proposer: sender.address });
  }
}
