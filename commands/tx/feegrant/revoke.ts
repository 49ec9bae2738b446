import { MsgRevokeAllowance } from "#proto/cosmos/feegrant";
import { Command } from "../../../src/cli/framework/command.ts";
import { granteeArgument } from "../../../src/cli/input/fee-allowance.ts";
import { senderArgument } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class Revoke extends Command {
  static override summary = "Stop paying another account's fees";
  static override examples = ["icsd tx feegrant revoke alice bob"];
  static override args = { granter: senderArgument, grantee: granteeArgument };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Revoke);
    const sender = await senderOf(this.context, flags, args.granter);
    await sender.send(MsgRevokeAllowance, { granter: sender.address, grantee: args.grantee });
  }
}
