import { Params, Query } from "#proto/ibc/transfer";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class IbcTransferParams extends Command {
  static override summary = "Show whether tokens may be sent and received";
  static override examples = ["icsd query ibc-transfer params"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(IbcTransferParams);
    const queries = queriesOf(this.context, flags);
    const { params } = await queries.ask(Query.params, {});
    queries.printer.message(Params, Params.create(params));
  }
}
