import { MsgUnjail } from "#proto/cosmos/slashing";
import { Command } from "../../../src/cli/framework/command.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class Unjail extends Command {
  static override summary = "Bring a validator back after its time in jail";
  static override examples = ["icsd tx slashing unjail --from alice"];
  static override flags = txFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Unjail);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgUnjail, { validatorAddr: sender.operator });
  }
}
