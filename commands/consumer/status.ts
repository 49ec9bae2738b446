import { consumerIdArgument, readConsumerId } from "../../src/cli/input/provider-arguments.ts";
import { consumerStatusLines } from "../../src/cli/output/consumer-status.ts";
import { ReportCommand } from "../../src/cli/provider/report-command.ts";
import { consumerStatus } from "../../src/survey/status/consumer.ts";

export default class ConsumerStatus extends ReportCommand {
  static override summary = "Show who validates a consumer, and whether it would launch and make blocks";
  static override examples = ["icsd consumer status 0", "icsd consumer status 0 -o json"];
  static override args = { consumerId: consumerIdArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(ConsumerStatus);
    const id = await readConsumerId(this, args.consumerId);
    this.report(await consumerStatus(this.view(), id), consumerStatusLines);
  }
}
