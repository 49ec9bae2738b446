import { Query } from "#proto/ibc/channel-query";
import { Command } from "../../../../src/cli/framework/command.ts";
import { connectionArgument } from "../../../../src/cli/input/ibc.ts";
import { listFlags } from "../../../../src/cli/query/flags.ts";
import { pagingOf } from "../../../../src/cli/query/paging.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";

export default class Connections extends Command {
  static override summary = "List a connection's channels";
  static override examples = ["icsd query ibc channel connections connection-0"];
  static override args = { connection: connectionArgument };
  static override flags = listFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Connections);
    await queriesOf(this.context, flags).printList(Query.connectionChannels, args, pagingOf(flags));
  }
}
