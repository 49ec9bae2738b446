import { Query } from "#proto/icsd/poa";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class Validators extends ModuleQueryCommand {
  static override summary = "List the pool's validators";
  static override examples = ["icsd query poa validators"];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Validators);
    await this.printList(Query.validators, {}, flags);
  }
}
