import { MsgApproveApplication } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { memberArgument, readMember } from "../../../src/cli/input/poa.ts";
import { txFlagsWithSender } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class ApproveApplication extends Command {
  static override summary = "Admit an applicant, as the owner";
  static override description = "It has power from the end of the block.";
  static override examples = ["icsd tx poa approve-application erin --from operator"];
  static override args = { applicant: memberArgument };
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ApproveApplication);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgApproveApplication, {
      sender: sender.address,
      operatorAddress: await readMember(directoryOf(this.context, flags), args.applicant),
    });
  }
}
