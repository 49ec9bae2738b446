import { Query } from "#proto/cosmos/staking-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Pool extends Command {
  static override summary = "Show how many tokens are bonded, and how many are not";
  static override examples = ["icsd query staking pool"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Pool);
    await moduleQueriesOf(this.context, flags).print(Query.pool, {});
  }
}
