import { MsgCreateConsumer } from "#proto/ccv/provider-tx";
import { Args } from "../../../src/cli/framework/command.ts";
import { readConsumerFile } from "../../../src/cli/input/consumer-file.ts";
import { adviseOnNotes } from "../../../src/cli/input/documents/notes.ts";
import { withListedAddresses } from "../../../src/cli/input/validator-lists.ts";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class CreateConsumer extends TxCommand {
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
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args } = await this.parse(CreateConsumer);
    const { address } = await this.sender();
    const file = await readConsumerFile(this.shell, MsgCreateConsumer, args.file);
    adviseOnNotes(this.shell, file);
    const message = await withListedAddresses(this, file.message);
    await this.send(MsgCreateConsumer, { ...message, submitter: address }, file.fields);
  }
}
