import { MsgGrantAllowance } from "#proto/cosmos/feegrant";
import { connectionOf } from "../../../src/cli/chain/connection.ts";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { allowanceFlags, readAllowance } from "../../../src/cli/input/fee-allowance.ts";
import { readAccount, senderArgument } from "../../../src/cli/input/tx-arguments.ts";
import { timeOfSending } from "../../../src/cli/tx/clock.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class Grant extends Command {
  static override summary = "Let another account pay its fees from this one";
  static override description = "The grantee then sends with --fee-granter.";
  static override aliases = ["tx:feegrant:grant-allowance"];
  static override examples = [
    "icsd tx feegrant grant alice $(icsd keys show bob -a) --spend-limit 100000uatom",
    "icsd tx feegrant grant alice $(icsd keys show bob -a) --period 86400 --period-limit 5000uatom --allowed-messages /cosmos.authz.v1beta1.MsgExec",
  ];
  static override args = {
    granter: senderArgument,
    grantee: Args.string({ required: true, description: "The address of the account whose fees are paid" }),
  };
  static override flags = { ...txFlags, ...allowanceFlags };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Grant);
    const sender = await senderOf(this.context, flags, args.granter);
    const grantee = readAccount(this.context.addresses, args.grantee);
    const allowance = await readAllowance(flags, () => timeOfSending(connectionOf(this.context, flags), flags));
    await sender.send(MsgGrantAllowance, { granter: sender.address, grantee, allowance });
  }
}
