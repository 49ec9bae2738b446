import { Query } from "#proto/icsd/poa";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Owner extends ModuleQueryCommand {
  static override summary = "Show the pool's owner, and any candidate to follow it";
  static override examples = ["icsd query poa owner"];

  async run(): Promise<void> {
    await this.parse(Owner);
    await this.printQuery(Query.owner, {});
  }
}
