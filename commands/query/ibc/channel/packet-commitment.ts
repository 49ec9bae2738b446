import { Query } from "#proto/ibc/channel-query";
import { Command } from "../../../../src/cli/framework/command.ts";
import { formatPacket, packetArguments } from "../../../../src/cli/input/ibc.ts";
import { proofFlags } from "../../../../src/cli/query/flags.ts";
import { prove } from "../../../../src/cli/query/proof.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";
import { channelErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

export default class PacketCommitment extends Command {
  static override summary = "Show the hash of a packet that was sent and is not yet answered";
  static override examples = ["icsd query ibc channel packet-commitment transfer channel-0 1"];
  static override args = packetArguments;
  static override flags = proofFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(PacketCommitment);
    const queries = queriesOf(this.context, flags);
    if (!flags.prove) return queries.print(Query.packetCommitment, args);
    const missing = channelErrors.commitmentNotFound(formatPacket(args));
    const { value, ...proof } = await prove(queries.chain, flags, state.commitments, [args, args.sequence], missing);
    queries.printer.message(Query.packetCommitment.response, { commitment: value, ...proof });
  }
}
