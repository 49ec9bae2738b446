import { MsgSubmitProposal } from "#proto/cosmos/gov";
import { MsgRecoverClient } from "#proto/ibc/client";
import { checkMessage } from "../../../../src/app/router.ts";
import { Args, Command, Flags } from "../../../../src/cli/framework/command.ts";
import { txFlags } from "../../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../../src/cli/tx/sender.ts";
import { governanceOf } from "../../../../src/crypto/address.ts";
import { parseCoins } from "../../../../src/encoding/coins.ts";
import { pack } from "../../../../src/encoding/protobuf/any.ts";
import { withContext } from "../../../../src/errors/chain-error.ts";

export default class RecoverClient extends Command {
  static override summary = "Propose that an expired or frozen light client take the state of another";
  static override examples = [
    "icsd tx ibc client recover-client 07-tendermint-0 07-tendermint-1 --title Recover --summary Expired --deposit 10000000stake --from alice",
  ];
  static override args = {
    subjectClientId: Args.string({ required: true, description: "The client that no longer works" }),
    substituteClientId: Args.string({ required: true, description: "An active client of the same chain" }),
  };
  static override flags = {
    ...txFlags,
    title: Flags.string({ required: true, description: "The proposal's title" }),
    summary: Flags.string({ description: "The proposal's summary" }),
    metadata: Flags.string({ description: "The proposal's metadata" }),
    deposit: Flags.string({ default: "", description: "The first deposit" }),
    authority: Flags.string({ description: "The address that may recover clients (default: the gov module's)" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(RecoverClient);
    const sender = await senderOf(this.context, flags);
    const { account } = this.context.addresses;
    const { title, summary, metadata, authority } = flags;
    const initialDeposit = withContext("invalid deposit", () => parseCoins(flags.deposit));
    if (authority) withContext("invalid authority address", () => account.parseWithPlainError(authority));
    const recovery = pack(MsgRecoverClient, { ...args, signer: authority || governanceOf(this.context.addresses) });
    const blueprint = await this.context.daemon.blueprint();
    withContext("error validating types.MsgRecoverClient", () => checkMessage(blueprint, recovery, account.prefix));
    await sender.send(MsgSubmitProposal, {
      messages: [recovery],
      initialDeposit,
      proposer: sender.address,
      title,
      summary,
      metadata,
    });
  }
}
