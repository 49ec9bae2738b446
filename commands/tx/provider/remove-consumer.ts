import { MsgRemoveConsumer } from "#proto/ccv/provider-tx";
import { Command } from "../../../src/cli/framework/command.ts";
import { launchedConsumerArgument } from "../../../src/cli/input/provider-arguments.ts";
import { askingTxFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class RemoveConsumer extends Command {
  static override summary = "Stop a launched consumer, as its owner";
  static override description =
    `This cannot be undone. The provider deletes its record of the consumer one unbonding period later.`;
  static override examples = ["icsd tx provider remove-consumer 0 --from operator"];
  static override args = { consumerId: launchedConsumerArgument };
  static override flags = askingTxFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(RemoveConsumer);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgRemoveConsumer, { ...args, owner: sender.address });
  }
}
