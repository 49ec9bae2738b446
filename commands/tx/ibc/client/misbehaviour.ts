import { MsgSubmitMisbehaviour } from "#proto/ibc/client";
import { Args, Command } from "../../../../src/cli/framework/command.ts";
import { clientArgument, readLightClientPart } from "../../../../src/cli/input/ibc.ts";
import { txFlags } from "../../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../../src/cli/tx/sender.ts";

export default class Misbehaviour extends Command {
  static override summary = "Freeze a light client, with two headers that conflict";
  static override examples = ["icsd tx ibc client misbehaviour 07-tendermint-0 misbehaviour.json --from alice"];
  static override args = {
    clientId: clientArgument,
    misbehaviour: Args.string({ required: true, description: "The two headers: JSON with an @type, or a file of it" }),
  };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Misbehaviour);
    const sender = await senderOf(this.context, flags);
    const misbehaviour = await readLightClientPart(this.io, args.misbehaviour, "ClientMessage", "misbehaviour");
    await sender.send(MsgSubmitMisbehaviour, { clientId: args.clientId, misbehaviour, signer: sender.address });
  }
}
