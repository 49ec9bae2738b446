import { Params, Query } from "#proto/ibc/connection";
import { Command } from "../../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";

export default class ConnectionParams extends Command {
  static override summary = "Show the longest time that a block is expected to take";
  static override examples = ["icsd query ibc connection params"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(ConnectionParams);
    const queries = queriesOf(this.context, flags);
    const { params } = await queries.ask(Query.connectionParams, {});
    queries.printer.message(Params, Params.create(params));
  }
}
