import { Query } from "#proto/ibc/connection";
import { ListCommand } from "../../../../src/cli/query/list-command.ts";

export default class Connections extends ListCommand {
  static override summary = "List the connections";
  static override examples = ["icsd query ibc connection connections"];

  async run(): Promise<void> {
    await this.parse(Connections);
    await this.printList(Query.connections, {});
  }
}
