import { MsgKick } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { memberArgument, readMember } from "../../../src/cli/input/poa.ts";
import { txFlagsWithSender } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class Kick extends Command {
  static override summary = "Remove a validator, as the owner";
  static override description =
    "It loses its power at the end of the block, and leaves each consumer's set at the next epoch.";
  static override examples = ["icsd tx poa kick dave --from operator"];
  static override args = { validator: memberArgument };
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Kick);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgKick, {
      sender: sender.address,
      operatorAddress: await readMember(directoryOf(this.context, flags), args.validator),
    });
  }
}
