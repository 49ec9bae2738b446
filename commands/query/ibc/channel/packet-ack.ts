import { Query } from "#proto/ibc/channel-query";
import { Command } from "../../../../src/cli/framework/command.ts";
import { formatPacket, packetArguments } from "../../../../src/cli/input/ibc.ts";
import { proofFlags } from "../../../../src/cli/query/flags.ts";
import { prove } from "../../../../src/cli/query/proof.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";
import { channelErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

export default class PacketAck extends Command {
  static override summary = "Show the hash of this chain's answer to a packet";
  static override examples = ["icsd query ibc channel packet-ack transfer channel-0 1"];
  static override args = packetArguments;
  static override flags = proofFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(PacketAck);
    const queries = queriesOf(this.context, flags);
    if (!flags.prove) return queries.print(Query.packetAcknowledgement, args);
    const missing = channelErrors.invalidAcknowledgement(formatPacket(args));
    const { value, ...proof } = await prove(
      queries.chain,
      flags,
      state.acknowledgements,
      [args, args.sequence],
      missing,
    );
    queries.printer.message(Query.packetAcknowledgement.response, { acknowledgement: value, ...proof });
  }
}
