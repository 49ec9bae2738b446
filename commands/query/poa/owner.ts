import { Query } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Owner extends Command {
  static override summary = "Show the pool's owner, and any candidate to follow it";
  static override examples = ["icsd query poa owner"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Owner);
    await moduleQueriesOf(this.context, flags).print(Query.owner, {});
  }
}
