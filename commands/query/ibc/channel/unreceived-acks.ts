import { Query } from "#proto/ibc/channel-query";
import { Command } from "../../../../src/cli/framework/command.ts";
import { channelArguments, sequencesFlag } from "../../../../src/cli/input/ibc.ts";
import { queryFlags } from "../../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";

export default class UnreceivedAcks extends Command {
  static override summary = "Show which of this chain's packets still wait for their answer";
  static override examples = ["icsd query ibc channel unreceived-acks transfer channel-0 --sequences 1,2,3"];
  static override args = channelArguments;
  static override flags = { ...queryFlags, sequences: sequencesFlag };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(UnreceivedAcks);
    await queriesOf(this.context, flags).print(Query.unreceivedAcks, { ...args, packetAckSequences: flags.sequences });
  }
}
