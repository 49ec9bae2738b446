import { Query } from "#proto/cosmos/evidence";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class List extends ModuleQueryCommand {
  static override summary = "List the evidence that the chain has acted on";
  static override examples = ["icsd query evidence list"];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(List);
    await this.printList(Query.allEvidence, {}, flags);
  }
}
