import { ConnectionEnd, Query } from "#proto/ibc/connection";
import { Command } from "../../../../src/cli/framework/command.ts";
import { connectionArgument } from "../../../../src/cli/input/ibc.ts";
import { proofFlags } from "../../../../src/cli/query/flags.ts";
import { prove } from "../../../../src/cli/query/proof.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";
import { connectionErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

export default class End extends Command {
  static override summary = "Show this chain's end of a connection";
  static override examples = ["icsd query ibc connection end connection-0"];
  static override args = { connectionId: connectionArgument };
  static override flags = proofFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(End);
    const queries = queriesOf(this.context, flags);
    if (!flags.prove) return queries.print(Query.connection, args);
    const missing = connectionErrors.notFound(args.connectionId);
    const { value, ...proof } = await prove(queries.chain, flags, state.connections, args.connectionId, missing);
    queries.printer.message(Query.connection.response, { connection: ConnectionEnd.decode(value), ...proof });
  }
}
