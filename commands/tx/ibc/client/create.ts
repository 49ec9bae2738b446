import { MsgCreateClient } from "#proto/ibc/client";
import { Args } from "../../../../src/cli/framework/command.ts";
import { readLightClientPart } from "../../../../src/cli/input/ibc.ts";
import { TxCommand } from "../../../../src/cli/tx/tx-command.ts";

export default class Create extends TxCommand {
  static override summary = "Create a light client of another chain";
  static override examples = ["icsd tx ibc client create client-state.json consensus-state.json --from alice"];
  static override args = {
    clientState: Args.string({
      required: true,
      description: "The client's settings: JSON with an @type, or a file of it",
    }),
    consensusState: Args.string({
      required: true,
      description: "The first state that it trusts: JSON with an @type, or a file of it",
    }),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(Create);
    const { address } = await this.sender();
    await this.send(MsgCreateClient, {
      clientState: await readLightClientPart(this.shell, args.clientState, "ClientState", "client state"),
      consensusState: await readLightClientPart(this.shell, args.consensusState, "ConsensusState", "consensus state"),
      signer: address,
    });
  }
}
