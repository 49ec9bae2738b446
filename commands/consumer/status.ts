import { showStatus, statusFlags } from "../../src/cli/chain/checking.ts";
import { connectionOf } from "../../src/cli/chain/connection.ts";
import { withConsumerNodes } from "../../src/cli/chain/consumer-nodes.ts";
import { Command } from "../../src/cli/framework/command.ts";
import { consumerIdArgument } from "../../src/cli/input/provider-arguments.ts";
import { consumerStatusLines } from "../../src/cli/output/consumer-status.ts";
import { consumerGauges } from "../../src/cli/output/status-gauges.ts";
import { parseConsumerId } from "../../src/modules/ccv/identifiers.ts";
import { consumerStatus } from "../../src/survey/status/consumer.ts";
import { ProviderView } from "../../src/survey/view.ts";

export default class ConsumerStatus extends Command {
  static override summary = "Show who validates a consumer, its link to the provider, and what is wrong with it";
  static override examples = [
    "icsd consumer status 0",
    "icsd consumer status 0 --consumer-node 0=tcp://localhost:36657 --check",
  ];
  static override args = { consumerId: consumerIdArgument };
  static override flags = statusFlags;

  async run(): Promise<void> {
    await showStatus(this, async (label) => {
      const { args, flags } = await this.parse(ConsumerStatus);
      label({ consumer_id: args.consumerId });
      const { node, addresses } = connectionOf(this.context, flags);
      const [view, id] = [new ProviderView(node, addresses), parseConsumerId(args.consumerId)];
      const status = await withConsumerNodes(this.context, flags, (nodes) =>
        consumerStatus(view, id, { nodes, chainId: flags["chain-id"] }),
      );
      return { status, lines: consumerStatusLines(status), gauges: consumerGauges(status) };
    });
  }
}
