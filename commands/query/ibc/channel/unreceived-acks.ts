import { Query } from "#proto/ibc/channel-query";
import { channelArguments, sequencesFlag } from "../../../../src/cli/input/ibc.ts";
import { QueryCommand, queryFlags } from "../../../../src/cli/query/query-command.ts";

export default class UnreceivedAcks extends QueryCommand {
  static override summary = "Show which of this chain's packets still wait for their answer";
  static override examples = ["icsd query ibc channel unreceived-acks transfer channel-0 --sequences 1,2,3"];
  static override args = channelArguments;
  static override flags = { ...queryFlags, sequences: sequencesFlag };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(UnreceivedAcks);
    await this.printQuery(Query.unreceivedAcks, { ...args, packetAckSequences: flags.sequences });
  }
}
