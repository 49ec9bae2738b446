import { Query } from "#proto/ibc/client";
import { ClientState } from "#proto/ibc/tendermint";
import { Args, Flags } from "../../../../src/cli/framework/command.ts";
import { clientArgument } from "../../../../src/cli/input/ibc.ts";
import { ProofCommand, proofFlags } from "../../../../src/cli/query/proof-command.ts";
import { Any, unpack } from "../../../../src/encoding/protobuf/any.ts";
import { clientErrors } from "../../../../src/modules/ibc/errors.ts";
import { parseHeight } from "../../../../src/modules/ibc/height.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

function readHeight(text: string | undefined) {
  if (text !== undefined) return parseHeight(text);
  throw new Error("must include a second 'height' argument when '--latest-height' flag is not provided");
}

export default class ClientConsensusState extends ProofCommand {
  static override summary = "Show what a light client knows of the other chain at one height";
  static override examples = [
    "icsd query ibc client consensus-state 07-tendermint-0 1-1",
    "icsd query ibc client consensus-state 07-tendermint-0 --latest-height",
  ];
  static override args = {
    clientId: clientArgument,
    height: Args.string({ description: "The other chain's revision and height, such as 1-20" }),
  };
  static override flags = {
    ...proofFlags,
    "latest-height": Flags.boolean({ description: "Take the client's latest height" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ClientConsensusState);
    const { clientId } = args;
    const height = flags["latest-height"] ? await this.#latestHeight(clientId) : readHeight(args.height);
    if (!flags.prove) return this.printQuery(Query.consensusState, { clientId, ...height });
    const missing = clientErrors.consensusStateNotFound(clientId);
    const { value, ...proof } = await this.prove(state.consensusStates, [clientId, height], missing);
    this.printProto(Query.consensusState.response, { consensusState: Any.decode(value), ...proof });
  }

  async #latestHeight(clientId: string) {
    const { clientState } = await this.query(Query.clientState, { clientId });
    const client = unpack(ClientState, clientState);
    if (!client) throw new Error(`${clientId} is not a Tendermint client: give a height`);
    return client.latestHeight;
  }
}
