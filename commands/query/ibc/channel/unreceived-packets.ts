import { Query } from "#proto/ibc/channel-query";
import { Command } from "../../../../src/cli/framework/command.ts";
import { channelArguments, sequencesFlag } from "../../../../src/cli/input/ibc.ts";
import { queryFlags } from "../../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";

export default class UnreceivedPackets extends Command {
  static override summary = "Show which of the other chain's packets have not arrived";
  static override examples = ["icsd query ibc channel unreceived-packets transfer channel-0 --sequences 1,2,3"];
  static override args = channelArguments;
  static override flags = { ...queryFlags, sequences: sequencesFlag };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(UnreceivedPackets);
    await queriesOf(this.context, flags).print(Query.unreceivedPackets, {
      ...args,
      packetCommitmentSequences: flags.sequences,
    });
  }
}
