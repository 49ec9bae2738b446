import { MsgOptOut } from "#proto/ccv/provider-tx";
import { Command } from "../../../src/cli/framework/command.ts";
import { launchedConsumerArgument } from "../../../src/cli/input/provider-arguments.ts";
import { askingTxFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class OptOut extends Command {
  static override summary = "Opt a validator out of a launched consumer";
  static override examples = ["icsd tx provider opt-out 0 --from alice"];
  static override args = { consumerId: launchedConsumerArgument };
  static override flags = askingTxFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(OptOut);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgOptOut, { ...args, providerAddr: sender.operator, signer: sender.address });
  }
}
