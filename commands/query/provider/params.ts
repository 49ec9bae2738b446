import { Params as ProviderParams } from "#proto/ccv/provider";
import { Query } from "#proto/ccv/provider-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class Params extends Command {
  static override summary = "Show the provider's parameters";
  static override examples = ["icsd query provider params"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Params);
    const queries = queriesOf(this.context, flags);
    queries.printer.message(ProviderParams, (await queries.ask(Query.queryParams, {})).params);
  }
}
