import { Query } from "#proto/ibc/channel-query";
import { Command } from "../../../../src/cli/framework/command.ts";
import { listFlags } from "../../../../src/cli/query/flags.ts";
import { pagingOf } from "../../../../src/cli/query/paging.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";

export default class Channels extends Command {
  static override summary = "List the channels";
  static override examples = ["icsd query ibc channel channels"];
  static override flags = listFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Channels);
    await queriesOf(this.context, flags).printList(Query.channels, {}, pagingOf(flags));
  }
}
