import { Query } from "#proto/icsd/poa";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class Applications extends ModuleQueryCommand {
  static override summary = "List the applications that wait for the owner";
  static override examples = ["icsd query poa applications"];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Applications);
    await this.printList(Query.applications, {}, flags);
  }
}
