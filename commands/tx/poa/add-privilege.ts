import { MsgAddPrivilege } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { privilegeArguments, readPrivilege } from "../../../src/cli/input/poa.ts";
import { txFlagsWithSender } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class AddPrivilege extends Command {
  static override summary = "Give validators a privilege, as the owner";
  static override examples = ["icsd tx poa add-privilege bridge alice bob --from operator"];
  static override args = privilegeArguments;
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(AddPrivilege);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgAddPrivilege, {
      sender: sender.address,
      ...(await readPrivilege(directoryOf(this.context, flags), args)),
    });
  }
}
