import { Query } from "#proto/icsd/classic";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class ThrottledConsumerPacketData extends Command {
  static override summary = "List a consumer's packets that wait in the throttle (classic)";
  static override examples = ["icsd query provider throttled-consumer-packet-data pion-1"];
  static override args = {
    chainId: Args.string({ required: true, description: "The consumer's chain id, or its id" }),
  };
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ThrottledConsumerPacketData);
    await queriesOf(this.context, flags).print(Query.throttledPackets, args);
  }
}
