import { MsgCreateConsumer } from "#proto/ccv/provider-tx";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { readConsumerFile } from "../../../src/cli/input/consumer-file.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { adviseOnNotes } from "../../../src/cli/input/documents/notes.ts";
import { withListedAddresses } from "../../../src/cli/input/validator-lists.ts";
import { askingTxFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class CreateConsumer extends Command {
  static override summary = "Register a consumer chain, and become its owner";
  static override description = `The smallest file is:

{"chain_id": "pion-1", "metadata": {"name": "Pion", "description": "A test chain", "metadata": "{}"}}

It may also have initialization_parameters (with the spawn_time at which the chain launches), power_shaping_parameters, infraction_parameters and allowlisted_reward_denoms. A duration has a unit, as in "20d", or is a number of nanoseconds.`;
  static override examples = [
    "icsd tx provider create-consumer consumer.json --from operator --gas auto --gas-adjustment 1.5",
  ];
  static override args = {
    file: Args.string({ required: true, description: "The consumer's JSON or YAML file, or - for standard input" }),
  };
  static override flags = askingTxFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(CreateConsumer);
    const sender = await senderOf(this.context, flags);
    const file = await readConsumerFile(this.io, MsgCreateConsumer, args.file);
    adviseOnNotes(this.io, file);
    const message = await withListedAddresses(directoryOf(this.context, flags), file.message);
    await sender.send(MsgCreateConsumer, { ...message, submitter: sender.address }, file.fields);
  }
}
