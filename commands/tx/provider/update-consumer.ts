import { MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { Args } from "../../../src/cli/framework/command.ts";
import { readConsumerFile } from "../../../src/cli/input/consumer-file.ts";
import { adviseOnNotes } from "../../../src/cli/input/documents/notes.ts";
import { withListedAddresses } from "../../../src/cli/input/validator-lists.ts";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class UpdateConsumer extends TxCommand {
  static override summary = "Change a consumer's parameters or owner, as its owner";
  static override description = `A file is like this:

{"consumer_id": "0", "power_shaping_parameters": {"validator_set_cap": 50}}

It may have new_owner_address, new_chain_id and any section that create-consumer takes. A section that is left out stays as it is. One that is given is replaced whole, so a field left out of it becomes zero.`;
  static override examples = ["icsd tx provider update-consumer update.json --from operator"];
  static override args = {
    file: Args.string({ required: true, description: "The JSON or YAML file of changes, or - for standard input" }),
  };
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args } = await this.parse(UpdateConsumer);
    const { address } = await this.sender();
    const file = await readConsumerFile(this.shell, MsgUpdateConsumer, args.file);
    adviseOnNotes(this.shell, file);
    const message = await withListedAddresses(this, file.message);
    if (message.consumerId.trim() === "") throw new Error("consumer_id can't be empty");
    await this.send(MsgUpdateConsumer, { ...message, owner: address }, file.fields);
  }
}
