import { MsgUpdateClient } from "#proto/ibc/client";
import { Args, Command } from "../../../../src/cli/framework/command.ts";
import { clientArgument, readLightClientPart } from "../../../../src/cli/input/ibc.ts";
import { txFlags } from "../../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../../src/cli/tx/sender.ts";

export default class Update extends Command {
  static override summary = "Give a light client a newer header";
  static override examples = ["icsd tx ibc client update 07-tendermint-0 header.json --from alice"];
  static override args = {
    clientId: clientArgument,
    header: Args.string({ required: true, description: "The header: JSON with an @type, or a file of it" }),
  };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Update);
    const sender = await senderOf(this.context, flags);
    const clientMessage = await readLightClientPart(this.io, args.header, "ClientMessage", "header");
    await sender.send(MsgUpdateClient, { clientId: args.clientId, clientMessage, signer: sender.address });
  }
}
