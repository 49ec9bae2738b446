import { ConnectionEnd, Query } from "#proto/ibc/connection";
import { connectionArgument } from "../../../../src/cli/input/ibc.ts";
import { ProofCommand } from "../../../../src/cli/query/proof-command.ts";
import { connectionErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

export default class End extends ProofCommand {
  static override summary = "Show this chain's end of a connection";
  static override examples = ["icsd query ibc connection end connection-0"];
  static override args = { connectionId: connectionArgument };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(End);
    if (!flags.prove) return this.printQuery(Query.connection, args);
    const missing = connectionErrors.notFound(args.connectionId);
    const { value, ...proof } = await this.prove(state.connections, args.connectionId, missing);
    this.printProto(Query.connection.response, { connection: ConnectionEnd.decode(value), ...proof });
  }
}
