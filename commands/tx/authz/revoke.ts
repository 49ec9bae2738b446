import { MsgRevoke } from "#proto/cosmos/authz";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { readAccount } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class Revoke extends Command {
  static override summary = "Take back a grant";
  static override examples = [
    "icsd tx authz revoke $(icsd keys show bob -a) /interchain_security.ccv.provider.v1.MsgOptIn --from alice",
  ];
  static override args = {
    grantee: Args.string({ required: true, description: "The address of the account that may act" }),
    msgTypeUrl: Args.string({ required: true, description: "The type of message that was allowed" }),
  };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Revoke);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgRevoke, {
      granter: sender.address,
      grantee: readAccount(this.context.addresses, args.grantee),
      msgTypeUrl: args.msgTypeUrl,
    });
  }
}
