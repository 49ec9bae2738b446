import { MsgAcceptOwnership } from "#proto/icsd/poa";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class AcceptOwnership extends TxCommand {
  static override summary = "Become the pool's owner, as its candidate";
  static override examples = ["icsd tx poa accept-ownership --from alice"];
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    await this.parse(AcceptOwnership);
    const { address: sender } = await this.sender();
    await this.send(MsgAcceptOwnership, { sender });
  }
}
