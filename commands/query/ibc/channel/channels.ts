import { Query } from "#proto/ibc/channel-query";
import { ListCommand } from "../../../../src/cli/query/list-command.ts";

export default class Channels extends ListCommand {
  static override summary = "List the channels";
  static override examples = ["icsd query ibc channel channels"];

  async run(): Promise<void> {
    await this.parse(Channels);
    await this.printList(Query.channels, {});
  }
}
