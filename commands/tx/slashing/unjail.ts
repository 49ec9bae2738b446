import { MsgUnjail } from "#proto/cosmos/slashing";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";

export default class Unjail extends TxCommand {
  static override summary = "Bring a validator back after its time in jail";
  static override examples = ["icsd tx slashing unjail --from alice"];

  async run(): Promise<void> {
    await this.parse(Unjail);
    const { operator } = await this.sender();
    await this.send(MsgUnjail, { validatorAddr: operator });
  }
}
