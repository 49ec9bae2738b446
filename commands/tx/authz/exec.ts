import { MsgExec } from "#proto/cosmos/authz";
import { Tx } from "#proto/cosmos/tx";
import { Args } from "../../../src/cli/framework/command.ts";
import { readProtoFile } from "../../../src/cli/input/documents/message-files.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";

export default class Exec extends TxCommand {
  static override summary = "Send another account's messages, under its grant";
  static override examples = ["icsd tx authz exec unsigned.json --from bob"];
  static override args = {
    file: Args.string({ required: true, description: "A transaction from --generate-only, or - for standard input" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Exec);
    const { address } = await this.sender();
    if (flags.offline) throw new Error("cannot broadcast tx during offline mode");
    const { body } = await readProtoFile(this.shell, Tx, args.file);
    await this.send(MsgExec, { grantee: address, msgs: body?.messages });
  }
}
