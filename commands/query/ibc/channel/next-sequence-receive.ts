import { Query } from "#proto/ibc/channel-query";
import { channelArguments, formatChannel } from "../../../../src/cli/input/ibc.ts";
import { ProofCommand } from "../../../../src/cli/query/proof-command.ts";
import { channelErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";
import { uint64Value } from "../../../../src/store/collections/values.ts";

export default class NextSequenceReceive extends ProofCommand {
  static override summary = "Show the number of the packet that an ordered channel expects next";
  static override examples = ["icsd query ibc channel next-sequence-receive transfer channel-0"];
  static override args = channelArguments;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(NextSequenceReceive);
    if (!flags.prove) return this.printQuery(Query.nextSequenceReceive, args);
    const missing = channelErrors.notFound(formatChannel(args));
    const { value, ...proof } = await this.prove(state.nextReceive, args, missing);
    this.printProto(Query.nextSequenceReceive.response, { nextSequenceReceive: uint64Value.decode(value), ...proof });
  }
}
