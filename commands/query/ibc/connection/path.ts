import { ClientPaths, Query } from "#proto/ibc/connection";
import { Command } from "../../../../src/cli/framework/command.ts";
import { clientArgument } from "../../../../src/cli/input/ibc.ts";
import { proofFlags } from "../../../../src/cli/query/flags.ts";
import { prove } from "../../../../src/cli/query/proof.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";
import { connectionErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

export default class Path extends Command {
  static override summary = "List a light client's connections";
  static override examples = ["icsd query ibc connection path 07-tendermint-0"];
  static override args = { clientId: clientArgument };
  static override flags = proofFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Path);
    const queries = queriesOf(this.context, flags);
    if (!flags.prove) return queries.print(Query.clientConnections, args);
    const missing = connectionErrors.pathsNotFound(args.clientId);
    const { value, ...proof } = await prove(queries.chain, flags, state.clientConnections, args.clientId, missing);
    queries.printer.message(Query.clientConnections.response, {
      connectionPaths: ClientPaths.decode(value).paths,
      ...proof,
    });
  }
}
