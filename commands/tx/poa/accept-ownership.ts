import { MsgAcceptOwnership } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { txFlagsWithSender } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class AcceptOwnership extends Command {
  static override summary = "Become the pool's owner, as its candidate";
  static override examples = ["icsd tx poa accept-ownership --from alice"];
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { flags } = await this.parse(AcceptOwnership);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgAcceptOwnership, { sender: sender.address });
  }
}
