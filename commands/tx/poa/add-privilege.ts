import { MsgAddPrivilege } from "#proto/icsd/poa";
import { privilegeArguments, readPrivilege } from "../../../src/cli/input/poa.ts";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class AddPrivilege extends TxCommand {
  static override summary = "Give validators a privilege, as the owner";
  static override examples = ["icsd tx poa add-privilege bridge alice bob --from operator"];
  static override args = privilegeArguments;
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args } = await this.parse(AddPrivilege);
    const { address: sender } = await this.sender();
    await this.send(MsgAddPrivilege, { sender, ...(await readPrivilege(this, args)) });
  }
}
