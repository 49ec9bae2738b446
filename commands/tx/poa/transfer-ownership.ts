import { MsgTransferOwnership } from "#proto/icsd/poa";
import { Args } from "../../../src/cli/framework/command.ts";
import { readOwner } from "../../../src/cli/input/poa.ts";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class TransferOwnership extends TxCommand {
  static override summary = "Name the pool's next owner";
  static override description =
    "Nothing changes until that account sends accept-ownership. To call it off, name the present owner.";
  static override examples = ["icsd tx poa transfer-ownership alice --from operator"];
  static override args = {
    newOwner: Args.string({ required: true, description: "An address, or a key's name" }),
  };
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args } = await this.parse(TransferOwnership);
    const { address: sender } = await this.sender();
    await this.send(MsgTransferOwnership, { sender, newOwner: await readOwner(this, args.newOwner) });
  }
}
