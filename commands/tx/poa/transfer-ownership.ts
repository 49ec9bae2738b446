import { MsgTransferOwnership } from "#proto/icsd/poa";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { readOwner } from "../../../src/cli/input/poa.ts";
import { txFlagsWithSender } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class TransferOwnership extends Command {
  static override summary = "Name the pool's next owner";
  static override description =
    "Nothing changes until that account sends accept-ownership. To call it off, name the present owner.";
  static override examples = ["icsd tx poa transfer-ownership alice --from operator"];
  static override args = {
    newOwner: Args.string({ required: true, description: "An address, or a key's name" }),
  };
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(TransferOwnership);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgTransferOwnership, {
      sender: sender.address,
      newOwner: await readOwner(directoryOf(this.context, flags), args.newOwner),
    });
  }
}
