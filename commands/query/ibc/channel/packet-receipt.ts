import { Query } from "#proto/ibc/channel-query";
import { Command } from "../../../../src/cli/framework/command.ts";
import { packetArguments } from "../../../../src/cli/input/ibc.ts";
import { proofFlags } from "../../../../src/cli/query/flags.ts";
import { prove } from "../../../../src/cli/query/proof.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

export default class PacketReceipt extends Command {
  static override summary = "Show whether an unordered channel has received a packet";
  static override examples = ["icsd query ibc channel packet-receipt transfer channel-0 1"];
  static override args = packetArguments;
  static override flags = proofFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(PacketReceipt);
    const queries = queriesOf(this.context, flags);
    if (!flags.prove) return queries.print(Query.packetReceipt, args);
    const { value, ...proof } = await prove(queries.chain, flags, state.receipts, [args, args.sequence]);
    queries.printer.message(Query.packetReceipt.response, { received: value.length > 0, ...proof });
  }
}
