import { Query } from "#proto/ibc/channel-query";
import { Command } from "../../../../src/cli/framework/command.ts";
import { channelArguments, formatChannel } from "../../../../src/cli/input/ibc.ts";
import { proofFlags } from "../../../../src/cli/query/flags.ts";
import { prove } from "../../../../src/cli/query/proof.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";
import { channelErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";
import { uint64Value } from "../../../../src/store/collections/values.ts";

export default class NextSequenceSend extends Command {
  static override summary = "Show the number that the next packet sent will have";
  static override examples = ["icsd query ibc channel next-sequence-send transfer channel-0"];
  static override args = channelArguments;
  static override flags = proofFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(NextSequenceSend);
    const queries = queriesOf(this.context, flags);
    if (!flags.prove) return queries.print(Query.nextSequenceSend, args);
    const missing = channelErrors.notFound(formatChannel(args));
    const { value, ...proof } = await prove(queries.chain, flags, state.nextSend, args, missing);
    queries.printer.message(Query.nextSequenceSend.response, { nextSequenceSend: uint64Value.decode(value), ...proof });
  }
}
