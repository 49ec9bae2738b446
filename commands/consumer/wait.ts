import { Command, Flags } from "../../src/cli/framework/command.ts";
import { consumerIdArgument } from "../../src/cli/input/provider-arguments.ts";
import { report } from "../../src/cli/output/printer.ts";
import { consumerResult, waitFlags, waitUntil } from "../../src/cli/plan/waiting.ts";
import { parseConsumerId } from "../../src/modules/ccv/identifiers.ts";
import { MILESTONES, watchConsumer } from "../../src/plan/milestones.ts";
import { consumerText, phaseWord } from "../../src/survey/words.ts";

export default class ConsumerWait extends Command {
  static override summary = "Wait until a consumer has launched, has its channel, has passed an epoch or has stopped";
  static override description =
    "It exits 1 as soon as that can no longer happen. A home's chain that nobody serves is advanced, and not waited for.";
  static override examples = ["icsd consumer wait 0 --for launched", "icsd consumer wait 0 --for channel --timeout 1h"];
  static override args = { consumerId: consumerIdArgument };
  static override flags = {
    ...waitFlags,
    for: Flags.option({ options: MILESTONES })({ required: true, description: "What to wait for" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsumerWait);
    const consumer = await waitUntil(this.context, flags, watchConsumer(parseConsumerId(args.consumerId), flags.for));
    const phase = `is ${phaseWord(consumer.phase)}`;
    const news = { launched: phase, stopped: phase, channel: "has its channel", epoch: "is in a new epoch" }[flags.for];
    report(this.io, flags, consumerResult(consumer), [`${consumerText(consumer).replace(/^c/, "C")} ${news}.`]);
  }
}
