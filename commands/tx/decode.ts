import { Tx } from "#proto/cosmos/tx";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { txFlags } from "../../src/cli/tx/flags.ts";
import { fromBase64, fromHex } from "../../src/encoding/bytes.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { toProtoJson } from "../../src/encoding/json/to-proto.ts";
import { decodeTxToShow } from "../../src/tx/transaction.ts";

export default class Decode extends Command {
  static override summary = "Print the JSON of a transaction's bytes";
  static override examples = ["icsd tx decode $(icsd tx encode signed.json)"];
  static override args = { bytes: Args.string({ required: true, description: "The transaction, in base64" }) };
  static override flags = { ...txFlags, hex: Flags.boolean({ char: "x", description: "The bytes are in hex" }) };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Decode);
    const tx = decodeTxToShow((flags.hex ? fromHex : fromBase64)(args.bytes));
    this.io.write(stringifyJson(toProtoJson(Tx, tx, this.context.daemon.sdk)));
  }
}
