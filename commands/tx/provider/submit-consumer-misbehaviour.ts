import { MsgSubmitConsumerMisbehaviour } from "#proto/ccv/provider-tx";
import { Misbehaviour } from "#proto/ibc/tendermint";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { readProtoFile } from "../../../src/cli/input/documents/message-files.ts";
import { launchedConsumerArgument } from "../../../src/cli/input/provider-arguments.ts";
import { askingTxFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class SubmitConsumerMisbehaviour extends Command {
  static override summary = "Report a light-client attack on a consumer";
  static override examples = [
    "icsd tx provider submit-consumer-misbehaviour 0 misbehaviour.json --from alice --gas auto",
  ];
  static override args = {
    consumerId: launchedConsumerArgument,
    file: Args.string({ required: true, description: "A JSON file of IBC misbehaviour: two conflicting headers" }),
  };
  static override flags = askingTxFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SubmitConsumerMisbehaviour);
    const sender = await senderOf(this.context, flags);
    const misbehaviour = await readProtoFile(this.io, Misbehaviour, args.file, "misbehaviour unmarshalling failed");
    await sender.send(MsgSubmitConsumerMisbehaviour, {
      consumerId: args.consumerId,
      submitter: sender.address,
      misbehaviour,
    });
  }
}
