import { Channel } from "#proto/ibc/channel";
import { Query } from "#proto/ibc/channel-query";
import { channelArguments, formatChannel } from "../../../../src/cli/input/ibc.ts";
import { ProofCommand } from "../../../../src/cli/query/proof-command.ts";
import { channelErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";

export default class End extends ProofCommand {
  static override summary = "Show this chain's end of a channel";
  static override examples = ["icsd query ibc channel end transfer channel-0"];
  static override args = channelArguments;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(End);
    if (!flags.prove) return this.printQuery(Query.channel, args);
    const missing = channelErrors.notFound(formatChannel(args));
    const { value, ...proof } = await this.prove(state.channels, args, missing);
    this.printProto(Query.channel.response, { channel: Channel.decode(value), ...proof });
  }
}
