import { MsgApproveApplication } from "#proto/icsd/poa";
import { memberArgument, readMember } from "../../../src/cli/input/poa.ts";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class ApproveApplication extends TxCommand {
  static override summary = "Admit an applicant, as the owner";
  static override description = "It has power from the end of the block.";
  static override examples = ["icsd tx poa approve-application erin --from operator"];
  static override args = { applicant: memberArgument };
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args } = await this.parse(ApproveApplication);
    const { address: sender } = await this.sender();
    await this.send(MsgApproveApplication, { sender, operatorAddress: await readMember(this, args.applicant) });
  }
}
