import { Params, Query } from "#proto/ibc/client";
import { Command } from "../../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";

export default class ClientParams extends Command {
  static override summary = "Show which types of light client are allowed";
  static override examples = ["icsd query ibc client params"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(ClientParams);
    const queries = queriesOf(this.context, flags);
    const { params } = await queries.ask(Query.clientParams, {});
    queries.printer.message(Params, Params.create(params));
  }
}
