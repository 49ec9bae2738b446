import { MsgSubmitProposal } from "#proto/cosmos/gov";
import { Args } from "../../../src/cli/framework/command.ts";
import { readProposalFile } from "../../../src/cli/input/proposals/proposal-file.ts";
import { withListedAddressesIn } from "../../../src/cli/input/validator-lists.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";

export default class SubmitProposal extends TxCommand {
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

  async run(): Promise<void> {
    const { args } = await this.parse(SubmitProposal);
    const { address } = await this.sender();
    const proposal = await readProposalFile(this.shell, args.file);
    const messages = await Promise.all(proposal.messages.map((message) => withListedAddressesIn(this, message)));
    await this.send(MsgSubmitProposal, { ...proposal, messages, proposer: address });
  }
}
