import { Query } from "#proto/ccv/consumer";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class Params extends Command {
  static override summary = "Show a consumer chain's parameters";
  static override examples = ["icsd query ccvconsumer params"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Params);
    await queriesOf(this.context, flags).print(Query.queryParams, {});
  }
}
