import { Query } from "#proto/ibc/channel-query";
import { channelArguments, formatChannel } from "../../../../src/cli/input/ibc.ts";
import { ProofCommand } from "../../../../src/cli/query/proof-command.ts";
import { channelErrors } from "../../../../src/modules/ibc/errors.ts";
import { state } from "../../../../src/modules/ibc/state.ts";
import { uint64Value } from "../../../../src/store/collections/values.ts";

export default class NextSequenceSend extends ProofCommand {
  static override summary = "Show the number that the next packet sent will have";
  static override examples = ["icsd query ibc channel next-sequence-send transfer channel-0"];
  static override args = channelArguments;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(NextSequenceSend);
    if (!flags.prove) return this.printQuery(Query.nextSequenceSend, args);
    const missing = channelErrors.notFound(formatChannel(args));
    const { value, ...proof } = await this.prove(state.nextSend, args, missing);
    this.printProto(Query.nextSequenceSend.response, { nextSequenceSend: uint64Value.decode(value), ...proof });
  }
}
