import { Query } from "#proto/ibc/client";
import { Command } from "../../../../src/cli/framework/command.ts";
import { clientArgument } from "../../../../src/cli/input/ibc.ts";
import { proofFlags } from "../../../../src/cli/query/flags.ts";
import { prove } from "../../../../src/cli/query/proof.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";
import { Any } from "../../../../src/encoding/protobuf/any.ts";
import { clientErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

export default class State extends Command {
  static override summary = "Show a light client";
  static override examples = ["icsd query ibc client state 07-tendermint-0"];
  static override args = { clientId: clientArgument };
  static override flags = proofFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(State);
    const queries = queriesOf(this.context, flags);
    if (!flags.prove) return queries.print(Query.clientState, args);
    const missing = clientErrors.notFound(args.clientId);
    const { value, ...proof } = await prove(queries.chain, flags, state.clients, args.clientId, missing);
    queries.printer.message(Query.clientState.response, { clientState: Any.decode(value), ...proof });
  }
}
