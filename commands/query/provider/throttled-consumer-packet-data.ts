import { Query } from "#proto/icsd/classic";
import { Args } from "../../../src/cli/framework/command.ts";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class ThrottledConsumerPacketData extends QueryCommand {
  static override summary = "List a consumer's packets that wait in the throttle (classic)";
  static override examples = ["icsd query provider throttled-consumer-packet-data pion-1"];
  static override args = {
    chainId: Args.string({ required: true, description: "The consumer's chain id, or its id" }),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(ThrottledConsumerPacketData);
    await this.printQuery(Query.throttledPackets, args);
  }
}
