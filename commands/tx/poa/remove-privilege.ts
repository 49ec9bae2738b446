import { MsgRemovePrivilege } from "#proto/icsd/poa";
import { privilegeArguments, readPrivilege } from "../../../src/cli/input/poa.ts";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class RemovePrivilege extends TxCommand {
  static override summary = "Take a privilege from validators, as the owner";
  static override examples = ["icsd tx poa remove-privilege bridge alice bob --from operator"];
  static override args = privilegeArguments;
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args } = await this.parse(RemovePrivilege);
    const { address: sender } = await this.sender();
    await this.send(MsgRemovePrivilege, { sender, ...(await readPrivilege(this, args)) });
  }
}
