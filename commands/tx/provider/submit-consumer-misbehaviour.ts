import { MsgSubmitConsumerMisbehaviour } from "#proto/ccv/provider-tx";
import { Misbehaviour } from "#proto/ibc/tendermint";
import { Args } from "../../../src/cli/framework/command.ts";
import { readProtoFile } from "../../../src/cli/input/documents/message-files.ts";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class SubmitConsumerMisbehaviour extends TxCommand {
  static override summary = "Report a light-client attack on a consumer";
  static override examples = [
    "icsd tx provider submit-consumer-misbehaviour 0 misbehaviour.json --from alice --gas auto",
  ];
  static override args = {
    consumerId: consumerIdArgument,
    file: Args.string({ required: true, description: "A JSON file of IBC misbehaviour: two conflicting headers" }),
  };
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args } = await this.parse(SubmitConsumerMisbehaviour);
    const { address } = await this.sender();
    const misbehaviour = await readProtoFile(this.shell, Misbehaviour, args.file, "misbehaviour unmarshalling failed");
    await this.send(MsgSubmitConsumerMisbehaviour, { consumerId: args.consumerId, submitter: address, misbehaviour });
  }
}
