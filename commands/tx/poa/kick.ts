import { MsgKick } from "#proto/icsd/poa";
import { memberArgument, readMember } from "../../../src/cli/input/poa.ts";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class Kick extends TxCommand {
  static override summary = "Remove a validator, as the owner";
  static override description =
    "It loses its power at the end of the block, and leaves each consumer's set at the next epoch.";
  static override examples = ["icsd tx poa kick dave --from operator"];
  static override args = { validator: memberArgument };
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args } = await this.parse(Kick);
    const { address: sender } = await this.sender();
    await this.send(MsgKick, { sender, operatorAddress: await readMember(this, args.validator) });
  }
}
