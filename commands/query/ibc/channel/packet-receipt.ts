import { Query } from "#proto/ibc/channel-query";
import { packetArguments } from "../../../../src/cli/input/ibc.ts";
import { ProofCommand } from "../../../../src/cli/query/proof-command.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

export default class PacketReceipt extends ProofCommand {
  static override summary = "Show whether an unordered channel has received a packet";
  static override examples = ["icsd query ibc channel packet-receipt transfer channel-0 1"];
  static override args = packetArguments;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(PacketReceipt);
    if (!flags.prove) return this.printQuery(Query.packetReceipt, args);
    const { value, ...proof } = await this.prove(state.receipts, [args, args.sequence]);
    this.printProto(Query.packetReceipt.response, { received: value.length > 0, ...proof });
  }
}
