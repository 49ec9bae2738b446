import { Query } from "#proto/ibc/client";
import { ListCommand } from "../../../../src/cli/query/list-command.ts";

export default class States extends ListCommand {
  static override summary = "List the light clients";
  static override examples = ["icsd query ibc client states"];

  async run(): Promise<void> {
    await this.parse(States);
    await this.printList(Query.clientStates, {});
  }
}
