import { MsgGrant } from "#proto/cosmos/authz";
import { Args, Command, Flags } from "../../../src/cli/framework/command.ts";
import { authorizationFlags, readAuthorization } from "../../../src/cli/input/authorization.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { readAccount } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { SECOND } from "../../../src/encoding/time.ts";

export default class Grant extends Command {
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
    const sender = await senderOf(this.context, flags);
    if (args.grantee.toLowerCase() === sender.address) throw new Error("grantee and granter should be different");
    const grantee = readAccount(this.context.addresses, args.grantee);
    const authorization = await readAuthorization(directoryOf(this.context, flags), args.type, flags);
    const expiration = flags.expiration === 0n ? undefined : flags.expiration * SECOND;
    await sender.send(MsgGrant, { granter: sender.address, grantee, grant: { authorization, expiration } });
  }
}
