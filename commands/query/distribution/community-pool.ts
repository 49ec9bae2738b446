import { Query } from "#proto/cosmos/distribution";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class CommunityPool extends ModuleQueryCommand {
  static override summary = "Show the community pool's coins";
  static override examples = ["icsd query distribution community-pool"];

  async run(): Promise<void> {
    await this.parse(CommunityPool);
    await this.printQuery(Query.communityPool, {});
  }
}
