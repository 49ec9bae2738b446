import { Query } from "#proto/ibc/channel-query";
import { formatPacket, packetArguments } from "../../../../src/cli/input/ibc.ts";
import { ProofCommand } from "../../../../src/cli/query/proof-command.ts";
import { channelErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

export default class PacketAck extends ProofCommand {
  static override summary = "Show the hash of this chain's answer to a packet";
  static override examples = ["icsd query ibc channel packet-ack transfer channel-0 1"];
  static override args = packetArguments;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(PacketAck);
    if (!flags.prove) return this.printQuery(Query.packetAcknowledgement, args);
    const missing = channelErrors.invalidAcknowledgement(formatPacket(args));
    const { value, ...proof } = await this.prove(state.acknowledgements, [args, args.sequence], missing);
    this.printProto(Query.packetAcknowledgement.response, { acknowledgement: value, ...proof });
  }
}
