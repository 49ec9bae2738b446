import { Query } from "#proto/ibc/channel-query";
import { Command } from "../../../../src/cli/framework/command.ts";
import { channelArguments } from "../../../../src/cli/input/ibc.ts";
import { listFlags } from "../../../../src/cli/query/flags.ts";
import { pagingOf } from "../../../../src/cli/query/paging.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";

export default class PacketCommitments extends Command {
  static override summary = "List the packets that were sent and are not yet answered";
  static override examples = ["icsd query ibc channel packet-commitments transfer channel-0"];
  static override args = channelArguments;
  static override flags = listFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(PacketCommitments);
    await queriesOf(this.context, flags).printList(Query.packetCommitments, args, pagingOf(flags));
  }
}
