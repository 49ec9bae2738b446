import { MsgCreateClient } from "#proto/ibc/client";
import { Args, Command } from "../../../../src/cli/framework/command.ts";
import { readLightClientPart } from "../../../../src/cli/input/ibc.ts";
import { txFlags } from "../../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../../src/cli/tx/sender.ts";

export default class Create extends Command {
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
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Create);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgCreateClient, {
      clientState: await readLightClientPart(this.io, args.clientState, "ClientState", "client state"),
      consensusState: await readLightClientPart(this.io, args.consensusState, "ConsensusState", "consensus state"),
      signer: sender.address,
    });
  }
}
