import { Command } from "../../src/cli/framework/command.ts";
import { directoryOf } from "../../src/cli/input/directory.ts";
import { fileArgument, planFlags, sendingFlags } from "../../src/cli/plan/flags.ts";
import { openPlanRun } from "../../src/cli/plan/plan-run.ts";
import { consumerHeading, consumerTask } from "../../src/cli/plan/tasks.ts";

export default class ConsumerPlan extends Command {
  static override summary = "Show how a consumer differs from its file, and what apply would do";
  static override description =
    "It takes the file of create-consumer or update-consumer, or what consumer-chain prints. It needs no key: --from may be an address.";
  static override examples = ["icsd consumer plan consumer.json --from operator"];
  static override args = { file: fileArgument };
  static override flags = planFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsumerPlan);
    const sending = sendingFlags(flags, { isShownOnly: true });
    const planRun = await openPlanRun(this.context, sending);
    const task = await consumerTask(directoryOf(this.context, sending), args.file);
    await planRun.show(task, consumerHeading, flags["exit-code"]);
  }
}
