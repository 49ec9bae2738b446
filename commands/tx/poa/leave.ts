import { MsgLeave } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { txFlagsWithSender } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class Leave extends Command {
  static override summary = "Leave the pool, as a validator";
  static override examples = ["icsd tx poa leave --from dave"];
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { flags } = await this.parse(Leave);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgLeave, { sender: sender.address });
  }
}
