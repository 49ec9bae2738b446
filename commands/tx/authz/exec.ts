import { MsgExec } from "#proto/cosmos/authz";
import { Tx } from "#proto/cosmos/tx";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { readProtoFile } from "../../../src/cli/input/documents/message-files.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class Exec extends Command {
  static override summary = "Send another account's messages, under its grant";
  static override examples = ["icsd tx authz exec unsigned.json --from bob"];
  static override args = {
    file: Args.string({ required: true, description: "A transaction from --generate-only, or - for standard input" }),
  };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Exec);
    const sender = await senderOf(this.context, flags);
    if (flags.offline) throw new Error("cannot broadcast tx during offline mode");
    const { body } = await readProtoFile(this.io, Tx, args.file);
    await sender.send(MsgExec, { grantee: sender.address, msgs: body?.messages });
  }
}
