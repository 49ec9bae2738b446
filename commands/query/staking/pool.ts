import { Query } from "#proto/cosmos/staking-query";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Pool extends ModuleQueryCommand {
  static override summary = "Show how many tokens are bonded, and how many are not";
  static override examples = ["icsd query staking pool"];

  async run(): Promise<void> {
    await this.parse(Pool);
    await this.printQuery(Query.pool, {});
  }
}
