import { MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { readConsumerFile } from "../../../src/cli/input/consumer-file.ts";
import { resolveConsumerId } from "../../../src/cli/input/consumer-ids.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { adviseOnNotes } from "../../../src/cli/input/documents/notes.ts";
import { withListedAddresses } from "../../../src/cli/input/validator-lists.ts";
import { askingTxFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class UpdateConsumer extends Command {
  static override summary = "Change a consumer's parameters or owner, as its owner";
  static override description = `A file is like this:

{"consumer_id": "0", "power_shaping_parameters": {"validator_set_cap": 50}}

It may have new_owner_address, new_chain_id and any section that create-consumer takes. A section that is left out stays as it is. One that is given is replaced whole, so a field left out of it becomes zero.`;
  static override examples = ["icsd tx provider update-consumer update.json --from operator"];
  static override args = {
    file: Args.string({ required: true, description: "The JSON or YAML file of changes, or - for standard input" }),
  };
  static override flags = askingTxFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(UpdateConsumer);
    const sender = await senderOf(this.context, flags);
    const file = await readConsumerFile(this.io, MsgUpdateConsumer, args.file);
    adviseOnNotes(this.io, file);
    const directory = directoryOf(this.context, flags);
    const message = await withListedAddresses(directory, file.message);
    if (message.consumerId.trim() === "") throw new Error("consumer_id can't be empty");
    const consumerId = await resolveConsumerId(this.context, directory.chain, message.consumerId);
    await sender.send(MsgUpdateConsumer, { ...message, consumerId, owner: sender.address }, file.fields);
  }
}
