import { readTxFile } from "../../src/cli/input/documents/message-files.ts";
import { txFileArgument } from "../../src/cli/tx/documents.ts";
import { SigningCommand } from "../../src/cli/tx/signing-command.ts";
import { toBase64 } from "../../src/encoding/bytes.ts";
import { encodeTx } from "../../src/tx/transaction.ts";

export default class Encode extends SigningCommand {
  static override summary = "Print a transaction's bytes, in base64";
  static override examples = ["icsd tx encode signed.json"];
  static override args = { file: txFileArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Encode);
    this.shell.print(toBase64(encodeTx(await readTxFile(this.shell, args.file))));
  }
}
