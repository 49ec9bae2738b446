import { Tx } from "#proto/cosmos/tx";
import { Command } from "../../src/cli/framework/command.ts";
import { readTxFile } from "../../src/cli/input/documents/message-files.ts";
import { broadcast } from "../../src/cli/tx/broadcast.ts";
import { adviseOnDocuments, txFileArgument } from "../../src/cli/tx/documents.ts";
import { txFlags } from "../../src/cli/tx/flags.ts";
import { keepRehearsalApart } from "../../src/cli/tx/rehearsal.ts";
import { isImpersonated } from "../../src/tx/transaction.ts";

export default class Broadcast extends Command {
  static override summary = "Send a transaction that is already signed";
  static override examples = ["icsd tx broadcast signed.json --wait"];
  static override args = { file: txFileArgument };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Broadcast);
    if (flags.offline) throw new Error("cannot broadcast tx during offline mode");
    const tx = await readTxFile(this.io, args.file);
    await keepRehearsalApart(this.context, flags, [tx]);
    // Advice has the node try the transaction, and an impersonated one must never reach a --node.
    const isUnsigned = flags.impersonate !== "" || isImpersonated(Tx.encode(tx));
    if (flags.node === "" || !isUnsigned) await adviseOnDocuments(this.context, flags, [tx], { isSigned: true });
    await broadcast(this.context, flags, tx);
  }
}
