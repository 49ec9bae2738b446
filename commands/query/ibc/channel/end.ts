import { Channel } from "#proto/ibc/channel";
import { Query } from "#proto/ibc/channel-query";
import { Command } from "../../../../src/cli/framework/command.ts";
import { channelArguments, formatChannel } from "../../../../src/cli/input/ibc.ts";
import { proofFlags } from "../../../../src/cli/query/flags.ts";
import { prove } from "../../../../src/cli/query/proof.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";
import { channelErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

export default class End extends Command {
  static override summary = "Show this chain's end of a channel";
  static override examples = ["icsd query ibc channel end transfer channel-0"];
  static override args = channelArguments;
  static override flags = proofFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(End);
    const queries = queriesOf(this.context, flags);
    if (!flags.prove) return queries.print(Query.channel, args);
    const missing = channelErrors.notFound(formatChannel(args));
    const { value, ...proof } = await prove(queries.chain, flags, state.channels, args, missing);
    queries.printer.message(Query.channel.response, { channel: Channel.decode(value), ...proof });
  }
}
