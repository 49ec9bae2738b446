import { readTxFile } from "../../src/cli/input/documents/message-files.ts";
import { broadcast } from "../../src/cli/tx/broadcast.ts";
import { txFileArgument } from "../../src/cli/tx/documents.ts";
import { keepRehearsalApart } from "../../src/cli/tx/rehearsal.ts";
import { SigningCommand } from "../../src/cli/tx/signing-command.ts";

export default class Broadcast extends SigningCommand {
  static override summary = "Send a transaction that is already signed";
  static override examples = ["icsd tx broadcast signed.json --wait"];
  static override args = { file: txFileArgument };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Broadcast);
    if (flags.offline) throw new Error("cannot broadcast tx during offline mode");
    const tx = await readTxFile(this.shell, args.file);
    await keepRehearsalApart(this, [tx]);
    await broadcast(this, tx);
  }
}
