import { Command } from "../../src/cli/framework/command.ts";
import { readTxFile } from "../../src/cli/input/documents/message-files.ts";
import { txFileArgument } from "../../src/cli/tx/documents.ts";
import { txFlags } from "../../src/cli/tx/flags.ts";
import { toBase64 } from "../../src/encoding/bytes.ts";
import { encodeTx } from "../../src/tx/transaction.ts";

export default class Encode extends Command {
  static override summary = "Print a transaction's bytes, in base64";
  static override examples = ["icsd tx encode signed.json"];
  static override args = { file: txFileArgument };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args } = await this.parse(Encode);
    this.io.print(toBase64(encodeTx(await readTxFile(this.io, args.file))));
  }
}
