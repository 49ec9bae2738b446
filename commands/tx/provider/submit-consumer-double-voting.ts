import { MsgSubmitConsumerDoubleVoting } from "#proto/ccv/provider-tx";
import { Header } from "#proto/ibc/tendermint";
import { DuplicateVoteEvidence } from "#proto/tendermint/types";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { readProtoFile } from "../../../src/cli/input/documents/message-files.ts";
import { launchedConsumerArgument } from "../../../src/cli/input/provider-arguments.ts";
import { askingTxFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class SubmitConsumerDoubleVoting extends Command {
  static override summary = "Report a validator that voted twice on a consumer";
  static override examples = [
    "icsd tx provider submit-consumer-double-voting 0 evidence.json header.json --from alice --gas auto",
  ];
  static override args = {
    consumerId: launchedConsumerArgument,
    evidence: Args.string({ required: true, description: "A JSON file of duplicate-vote evidence" }),
    header: Args.string({ required: true, description: "A JSON file of the IBC header at the votes' height" }),
  };
  static override flags = askingTxFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SubmitConsumerDoubleVoting);
    const sender = await senderOf(this.context, flags);
    const evidence = await readProtoFile(
      this.io,
      DuplicateVoteEvidence,
      args.evidence,
      "duplicate vote evidence unmarshalling failed",
    );
    const header = await readProtoFile(this.io, Header, args.header, "infraction IBC header unmarshalling failed");
    await sender.send(MsgSubmitConsumerDoubleVoting, {
      consumerId: args.consumerId,
      submitter: sender.address,
      duplicateVoteEvidence: evidence,
      infractionBlockHeader: header,
    });
  }
}
