import { Query } from "#proto/ibc/client";
import { ClientState } from "#proto/ibc/tendermint";
import { Args, Command, Flags } from "../../../../src/cli/framework/command.ts";
import { clientArgument } from "../../../../src/cli/input/ibc.ts";
import { proofFlags } from "../../../../src/cli/query/flags.ts";
import { prove } from "../../../../src/cli/query/proof.ts";
import type { Queries } from "../../../../src/cli/query/queries.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";
import { Any, unpack } from "../../../../src/encoding/protobuf/any.ts";
import { clientErrors } from "../../../../src/modules/ibc/errors.ts";
import { parseHeight } from "../../../../src/modules/ibc/height.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

function readHeight(text: string | undefined) {
  if (text !== undefined) return parseHeight(text);
  throw new Error("must include a second 'height' argument when '--latest-height' flag is not provided");
}

export default class ClientConsensusState extends Command {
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
    const queries = queriesOf(this.context, flags);
    const { clientId } = args;
    const height = flags["latest-height"] ? await latestHeight(queries, clientId) : readHeight(args.height);
    if (!flags.prove) return queries.print(Query.consensusState, { clientId, ...height });
    const missing = clientErrors.consensusStateNotFound(clientId);
    const { value, ...proof } = await prove(queries.chain, flags, state.consensusStates, [clientId, height], missing);
    queries.printer.message(Query.consensusState.response, { consensusState: Any.decode(value), ...proof });
  }
}

async function latestHeight(queries: Queries, clientId: string) {
  const { clientState } = await queries.ask(Query.clientState, { clientId });
  const client = unpack(ClientState, clientState);
  if (!client) throw new Error(`${clientId} is not a Tendermint client: give a height`);
  return client.latestHeight;
}
