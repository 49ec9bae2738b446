import { connectionOf } from "../../src/cli/chain/connection.ts";
import { nodeFlags } from "../../src/cli/chain/flags.ts";
import { Command } from "../../src/cli/framework/command.ts";
import { consumerIdArgument } from "../../src/cli/input/provider-arguments.ts";
import { consumerStatusLines } from "../../src/cli/output/consumer-status.ts";
import { report } from "../../src/cli/output/printer.ts";
import { parseConsumerId } from "../../src/modules/ccv/identifiers.ts";
import { consumerStatus } from "../../src/survey/status/consumer.ts";
import { ProviderView } from "../../src/survey/view.ts";

export default class ConsumerStatus extends Command {
  static override summary = "Show who validates a consumer, and whether it would launch and make blocks";
  static override examples = ["icsd consumer status 0", "icsd consumer status 0 -o json"];
  static override args = { consumerId: consumerIdArgument };
  static override flags = nodeFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsumerStatus);
    const { node, addresses } = connectionOf(this.context, flags);
    const status = await consumerStatus(new ProviderView(node, addresses), parseConsumerId(args.consumerId));
    report(this.io, flags, status, consumerStatusLines(status));
  }
}
