import { MsgCleanupApplications } from "#proto/icsd/poa";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class CleanupApplications extends TxCommand {
  static override summary = "Drop every application, as the owner";
  static override examples = ["icsd tx poa cleanup-applications --from operator"];
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    await this.parse(CleanupApplications);
    const { address: sender } = await this.sender();
    await this.send(MsgCleanupApplications, { sender });
  }
}
