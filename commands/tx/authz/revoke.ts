import { MsgRevoke } from "#proto/cosmos/authz";
import { Args } from "../../../src/cli/framework/command.ts";
import { readAccount } from "../../../src/cli/input/tx-arguments.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";

export default class Revoke extends TxCommand {
  static override summary = "Take back a grant";
  static override examples = [
    "icsd tx authz revoke $(icsd keys show bob -a) /interchain_security.ccv.provider.v1.MsgOptIn --from alice",
  ];
  static override args = {
    grantee: Args.string({ required: true, description: "The address of the account that may act" }),
    msgTypeUrl: Args.string({ required: true, description: "The type of message that was allowed" }),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(Revoke);
    const { address } = await this.sender();
    await this.send(MsgRevoke, {
      granter: address,
      grantee: readAccount(this, args.grantee),
      msgTypeUrl: args.msgTypeUrl,
    });
  }
}
