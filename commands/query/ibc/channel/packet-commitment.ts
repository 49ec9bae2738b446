import { Query } from "#proto/ibc/channel-query";
import { formatPacket, packetArguments } from "../../../../src/cli/input/ibc.ts";
import { ProofCommand } from "../../../../src/cli/query/proof-command.ts";
import { channelErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

export default class PacketCommitment extends ProofCommand {
  static override summary = "Show the hash of a packet that was sent and is not yet answered";
  static override examples = ["icsd query ibc channel packet-commitment transfer channel-0 1"];
  static override args = packetArguments;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(PacketCommitment);
    if (!flags.prove) return this.printQuery(Query.packetCommitment, args);
    const missing = channelErrors.commitmentNotFound(formatPacket(args));
    const { value, ...proof } = await this.prove(state.commitments, [args, args.sequence], missing);
    this.printProto(Query.packetCommitment.response, { commitment: value, ...proof });
  }
}
