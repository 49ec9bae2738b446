import { MsgSetSendEnabled, SendEnabled } from "#proto/cosmos/bank";
import { Args, Command, Flags } from "../../../src/cli/framework/command.ts";
import { readMessageArgument } from "../../../src/cli/input/message-argument.ts";
import { generatedProposalFlags, propose } from "../../../src/cli/tx/proposals.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";

export default class SetSendEnabledProposal extends Command {
  static override summary = "Propose to allow or forbid the sending of denoms";
  static override examples = [
    'icsd tx bank set-send-enabled-proposal \'{"denom":"stake","enabled":true}\' --title Change --summary Reasons --deposit 10000000stake --from alice',
  ];
  static override args = {
    switches: Args.string({ multiple: true, description: "Each as JSON, or the path of a .json file" }),
  };
  static override flags = {
    ...generatedProposalFlags,
    "use-default-for": Flags.list({ description: "Denoms that are to follow the default again" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SetSendEnabledProposal);
    const reading = (args.switches ?? []).map((typed) => readMessageArgument(this.io, SendEnabled, typed));
    const change = { sendEnabled: await Promise.all(reading), useDefaultFor: flags["use-default-for"] ?? [] };
    await propose(this.context, flags, (authority) => pack(MsgSetSendEnabled, { authority, ...change }));
  }
}
