import { MsgGrant } from "#proto/cosmos/authz";
import { Args, Flags } from "../../../src/cli/framework/command.ts";
import { authorizationFlags, readAuthorization } from "../../../src/cli/input/authorization.ts";
import { readAccount } from "../../../src/cli/input/tx-arguments.ts";
import { TxCommand, txFlags } from "../../../src/cli/tx/tx-command.ts";
import { SECOND } from "../../../src/encoding/time.ts";

export default class Grant extends TxCommand {
  static override summary = "Let another account send one type of message for this one";
  static override examples = [
    "icsd tx authz grant $(icsd keys show bob -a) generic --msg-type /interchain_security.ccv.provider.v1.MsgOptIn --from alice",
    "icsd tx authz grant $(icsd keys show bob -a) send --spend-limit 1000stake --from alice",
  ];
  static override args = {
    grantee: Args.string({ required: true, description: "The address of the account that may act" }),
    type: Args.string({ required: true, description: "send, generic, delegate, unbond or redelegate" }),
  };
  static override flags = {
    ...txFlags,
    ...authorizationFlags,
    expiration: Flags.int64({ default: 0n, description: "When the grant ends, in Unix seconds. With 0, never." }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Grant);
    const { address } = await this.sender();
    if (args.grantee.toLowerCase() === address) throw new Error("grantee and granter should be different");
    const grantee = readAccount(this, args.grantee);
    const authorization = await readAuthorization(this, args.type, flags);
    const expiration = flags.expiration === 0n ? undefined : flags.expiration * SECOND;
    await this.send(MsgGrant, { granter: address, grantee, grant: { authorization, expiration } });
  }
}
