import { Query } from "#proto/cosmos/distribution";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class CommunityPool extends Command {
  static override summary = "Show the community pool's coins";
  static override examples = ["icsd query distribution community-pool"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(CommunityPool);
    await moduleQueriesOf(this.context, flags).print(Query.communityPool, {});
  }
}
