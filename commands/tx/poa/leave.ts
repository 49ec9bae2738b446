import { MsgLeave } from "#proto/icsd/poa";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class Leave extends TxCommand {
  static override summary = "Leave the pool, as a validator";
  static override examples = ["icsd tx poa leave --from dave"];
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    await this.parse(Leave);
    const { address: sender } = await this.sender();
    await this.send(MsgLeave, { sender });
  }
}
