import { MsgRemoveConsumer } from "#proto/ccv/provider-tx";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class RemoveConsumer extends TxCommand {
  static override summary = "Stop a launched consumer, as its owner";
  static override description =
    `This cannot be undone. The provider deletes its record of the consumer one unbonding period later.`;
  static override examples = ["icsd tx provider remove-consumer 0 --from operator"];
  static override args = { consumerId: consumerIdArgument };
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args } = await this.parse(RemoveConsumer);
    const { address } = await this.sender();
    await this.send(MsgRemoveConsumer, { ...args, owner: address });
  }
}
