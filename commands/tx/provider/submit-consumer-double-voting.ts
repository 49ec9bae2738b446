import { MsgSubmitConsumerDoubleVoting } from "#proto/ccv/provider-tx";
import { Header } from "#proto/ibc/tendermint";
import { DuplicateVoteEvidence } from "#proto/tendermint/types";
import { Args } from "../../../src/cli/framework/command.ts";
import { readProtoFile } from "../../../src/cli/input/documents/message-files.ts";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class SubmitConsumerDoubleVoting extends TxCommand {
  static override summary = "Report a validator that voted twice on a consumer";
  static override examples = [
    "icsd tx provider submit-consumer-double-voting 0 evidence.json header.json --from alice --gas auto",
  ];
  static override args = {
    consumerId: consumerIdArgument,
    evidence: Args.string({ required: true, description: "A JSON file of duplicate-vote evidence" }),
    header: Args.string({ required: true, description: "A JSON file of the IBC header at the votes' height" }),
  };
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args } = await this.parse(SubmitConsumerDoubleVoting);
    const { address } = await this.sender();
    const evidence = await readProtoFile(
      this.shell,
      DuplicateVoteEvidence,
      args.evidence,
      "duplicate vote evidence unmarshalling failed",
    );
    const header = await readProtoFile(this.shell, Header, args.header, "infraction IBC header unmarshalling failed");
    await this.send(MsgSubmitConsumerDoubleVoting, {
      consumerId: args.consumerId,
      submitter: address,
      duplicateVoteEvidence: evidence,
      infractionBlockHeader: header,
    });
  }
}
