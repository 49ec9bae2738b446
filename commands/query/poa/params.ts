import { Query } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Params extends Command {
  static override summary = "Show the pool's parameters";
  static override examples = ["icsd query poa params"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Params);
    await moduleQueriesOf(this.context, flags).print(Query.params, {});
  }
}
