import { MsgUpdateParams, Params } from "#proto/cosmos/slashing";
import { Command } from "../../../src/cli/framework/command.ts";
import { messageArgument, readMessageArgument } from "../../../src/cli/input/message-argument.ts";
import { generatedProposalFlags, propose } from "../../../src/cli/tx/proposals.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";

export default class UpdateParamsProposal extends Command {
  static override summary = "Propose new parameters for slashing";
  static override examples = [
    "icsd tx slashing update-params-proposal params.json --title Change --summary Reasons --deposit 10000000stake --from alice",
  ];
  static override args = { params: messageArgument("All the parameters") };
  static override flags = generatedProposalFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(UpdateParamsProposal);
    const params = await readMessageArgument(this.io, Params, args.params);
    await propose(this.context, flags, (authority) => pack(MsgUpdateParams, { authority, params }));
  }
}
