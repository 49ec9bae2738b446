import { MsgSubmitMisbehaviour } from "#proto/ibc/client";
import { Args } from "../../../../src/cli/framework/command.ts";
import { clientArgument, readLightClientPart } from "../../../../src/cli/input/ibc.ts";
import { TxCommand } from "../../../../src/cli/tx/tx-command.ts";

export default class Misbehaviour extends TxCommand {
  static override summary = "Freeze a light client, with two headers that conflict";
  static override examples = ["icsd tx ibc client misbehaviour 07-tendermint-0 misbehaviour.json --from alice"];
  static override args = {
    clientId: clientArgument,
    misbehaviour: Args.string({ required: true, description: "The two headers: JSON with an @type, or a file of it" }),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(Misbehaviour);
    const { address } = await this.sender();
    const misbehaviour = await readLightClientPart(this.shell, args.misbehaviour, "ClientMessage", "misbehaviour");
    await this.send(MsgSubmitMisbehaviour, { clientId: args.clientId, misbehaviour, signer: address });
  }
}
