import { Query } from "#proto/ibc/client";
import { clientArgument } from "../../../../src/cli/input/ibc.ts";
import { ProofCommand } from "../../../../src/cli/query/proof-command.ts";
import { Any } from "../../../../src/encoding/protobuf/any.ts";
import { clientErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

export default class State extends ProofCommand {
  static override summary = "Show a light client";
  static override examples = ["icsd query ibc client state 07-tendermint-0"];
  static override args = { clientId: clientArgument };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(State);
    if (!flags.prove) return this.printQuery(Query.clientState, args);
    const missing = clientErrors.notFound(args.clientId);
    const { value, ...proof } = await this.prove(state.clients, args.clientId, missing);
    this.printProto(Query.clientState.response, { clientState: Any.decode(value), ...proof });
  }
}
