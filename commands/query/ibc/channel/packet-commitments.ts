import { Query } from "#proto/ibc/channel-query";
import { channelArguments } from "../../../../src/cli/input/ibc.ts";
import { pagingFlags, pagingOf } from "../../../../src/cli/query/paging.ts";
import { QueryCommand, queryFlags } from "../../../../src/cli/query/query-command.ts";

export default class PacketCommitments extends QueryCommand {
  static override summary = "List the packets that were sent and are not yet answered";
  static override examples = ["icsd query ibc channel packet-commitments transfer channel-0"];
  static override args = channelArguments;
  static override flags = { ...queryFlags, ...pagingFlags };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(PacketCommitments);
    this.printProto(
      Query.packetCommitments.response,
      await this.queryList(Query.packetCommitments, args, pagingOf(flags)),
    );
  }
}
