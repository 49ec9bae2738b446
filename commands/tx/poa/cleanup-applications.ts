import { MsgCleanupApplications } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { txFlagsWithSender } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class CleanupApplications extends Command {
  static override summary = "Drop every application, as the owner";
  static override examples = ["icsd tx poa cleanup-applications --from operator"];
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { flags } = await this.parse(CleanupApplications);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgCleanupApplications, { sender: sender.address });
  }
}
