import { MsgUpdateParams } from "#proto/cosmos/consensus";
import { ABCIParams, BlockParams, EvidenceParams, ValidatorParams } from "#proto/tendermint/types";
import { Command } from "../../../src/cli/framework/command.ts";
import { messageArgument, readMessageArgument } from "../../../src/cli/input/message-argument.ts";
import { generatedProposalFlags, propose } from "../../../src/cli/tx/proposals.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";

export default class UpdateParamsProposal extends Command {
  static override summary = "Propose new parameters for consensus";
  static override examples = [
    "icsd tx consensus update-params-proposal block.json evidence.json validator.json abci.json --title Change --summary Reasons --deposit 10000000stake --from alice",
  ];
  static override args = {
    block: messageArgument("The limits of a block"),
    evidence: messageArgument("The limits of evidence"),
    validator: messageArgument("The types of key"),
    abci: messageArgument("The start of vote extensions"),
  };
  static override flags = generatedProposalFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(UpdateParamsProposal);
    const params = {
      block: await readMessageArgument(this.io, BlockParams, args.block),
      evidence: await readMessageArgument(this.io, EvidenceParams, args.evidence),
      validator: await readMessageArgument(this.io, ValidatorParams, args.validator),
      abci: await readMessageArgument(this.io, ABCIParams, args.abci),
    };
    await propose(this.context, flags, (authority) => pack(MsgUpdateParams, { authority, ...params }));
  }
}
