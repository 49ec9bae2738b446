import { Command } from "../../src/cli/framework/command.ts";
import { directoryOf } from "../../src/cli/input/directory.ts";
import { fileArgument, granterFlag, planFlags, sendingFlags } from "../../src/cli/plan/flags.ts";
import { openPlanRun } from "../../src/cli/plan/plan-run.ts";
import { validatorTask } from "../../src/cli/plan/tasks.ts";

export default class ValidatorPlan extends Command {
  static override summary = "Show how a validator's choices differ from its file, and what apply would do";
  static override description = "It takes the file of `validator apply`. It needs no key: --from may be an address.";
  static override examples = ["icsd validator plan validator.yaml --from alice"];
  static override args = { file: fileArgument };
  static override flags = { ...planFlags, ...granterFlag };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ValidatorPlan);
    const sending = sendingFlags(flags, { isShownOnly: true });
    const planRun = await openPlanRun(this.context, sending);
    const task = await validatorTask(directoryOf(this.context, sending), args.file, flags.granter);
    await planRun.show(task, () => ({}), flags["exit-code"]);
  }
}
