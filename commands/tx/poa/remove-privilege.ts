import { MsgRemovePrivilege } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { privilegeArguments, readPrivilege } from "../../../src/cli/input/poa.ts";
import { txFlagsWithSender } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class RemovePrivilege extends Command {
  static override summary = "Take a privilege from validators, as the owner";
  static override examples = ["icsd tx poa remove-privilege bridge alice bob --from operator"];
  static override args = privilegeArguments;
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(RemovePrivilege);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgRemovePrivilege, {
      sender: sender.address,
      ...(await readPrivilege(directoryOf(this.context, flags), args)),
    });
  }
}
