import { Query } from "#proto/ibc/channel-query";
import { channelArguments } from "../../../../src/cli/input/ibc.ts";
import { ListCommand } from "../../../../src/cli/query/list-command.ts";

export default class PacketCommitments extends ListCommand {
  static override summary = "List the packets that were sent and are not yet answered";
  static override examples = ["icsd query ibc channel packet-commitments transfer channel-0"];
  static override args = channelArguments;

  async run(): Promise<void> {
    const { args } = await this.parse(PacketCommitments);
    await this.printList(Query.packetCommitments, args);
  }
}
