import { Query } from "#proto/ibc/channel-query";
import { connectionArgument } from "../../../../src/cli/input/ibc.ts";
import { ListCommand } from "../../../../src/cli/query/list-command.ts";

export default class Connections extends ListCommand {
  static override summary = "List a connection's channels";
  static override examples = ["icsd query ibc channel connections connection-0"];
  static override args = { connection: connectionArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Connections);
    await this.printList(Query.connectionChannels, args);
  }
}
