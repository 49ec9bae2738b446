import { MsgUpdateClient } from "#proto/ibc/client";
import { Args } from "../../../../src/cli/framework/command.ts";
import { clientArgument, readLightClientPart } from "../../../../src/cli/input/ibc.ts";
import { TxCommand } from "../../../../src/cli/tx/tx-command.ts";

export default class Update extends TxCommand {
  static override summary = "Give a light client a newer header";
  static override examples = ["icsd tx ibc client update 07-tendermint-0 header.json --from alice"];
  static override args = {
    clientId: clientArgument,
    header: Args.string({ required: true, description: "The header: JSON with an @type, or a file of it" }),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(Update);
    const { address } = await this.sender();
    const clientMessage = await readLightClientPart(this.shell, args.header, "ClientMessage", "header");
    await this.send(MsgUpdateClient, { clientId: args.clientId, clientMessage, signer: address });
  }
}
