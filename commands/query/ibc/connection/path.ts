import { ClientPaths, Query } from "#proto/ibc/connection";
import { clientArgument } from "../../../../src/cli/input/ibc.ts";
import { ProofCommand } from "../../../../src/cli/query/proof-command.ts";
import { connectionErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

export default class Path extends ProofCommand {
  static override summary = "List a light client's connections";
  static override examples = ["icsd query ibc connection path 07-tendermint-0"];
  static override args = { clientId: clientArgument };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Path);
    if (!flags.prove) return this.printQuery(Query.clientConnections, args);
    const missing = connectionErrors.pathsNotFound(args.clientId);
    const { value, ...proof } = await this.prove(state.clientConnections, args.clientId, missing);
    this.printProto(Query.clientConnections.response, { connectionPaths: ClientPaths.decode(value).paths, ...proof });
  }
}
