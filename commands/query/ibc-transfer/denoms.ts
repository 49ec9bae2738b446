import { Query } from "#proto/ibc/transfer";
import { ListCommand } from "../../../src/cli/query/list-command.ts";

export default class Denoms extends ListCommand {
  static override summary = "List the denoms that have come from other chains";
  static override examples = ["icsd query ibc-transfer denoms"];

  async run(): Promise<void> {
    await this.parse(Denoms);
    await this.printList(Query.denoms, {});
  }
}
