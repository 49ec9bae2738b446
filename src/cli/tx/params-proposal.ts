import { pack } from "../../encoding/protobuf/any.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import { Command } from "../framework/command.ts";
import { messageArgument, readMessageArgument } from "../input/message-argument.ts";
import { generatedProposalFlags, propose } from "./proposals.ts";

/** The command `tx MODULE update-params-proposal`, for a module whose parameters are one message. */
export function paramsProposalCommand<Params extends object>(
  module: string,
  paramsType: MessageType<Params>,
  updateType: MessageType<{ readonly authority: string; readonly params: NoInfer<Params> }>,
) {
  return class UpdateParamsProposal extends Command {
    static override summary = `Propose new parameters for ${module}`;
    static override examples = [
      `icsd tx ${module} update-params-proposal params.json --title Change --summary Reasons --deposit 10000000stake --from alice`,
    ];
    static override args = { params: messageArgument("All the parameters") };
    static override flags = generatedProposalFlags;

    async run(): Promise<void> {
      const { args, flags } = await this.parse(UpdateParamsProposal);
      const params = await readMessageArgument(this.io, paramsType, args.params);
      await propose(this.context, flags, (authority) => pack(updateType, { authority, params }));
    }
  };
}
