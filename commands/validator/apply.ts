import { Command } from "../../src/cli/framework/command.ts";
import { directoryOf } from "../../src/cli/input/directory.ts";
import { report } from "../../src/cli/output/printer.ts";
import { applyFlags, fileArgument, granterFlag, sendingFlags } from "../../src/cli/plan/flags.ts";
import { openPlanRun } from "../../src/cli/plan/plan-run.ts";
import { validatorTask } from "../../src/cli/plan/tasks.ts";

export default class ValidatorApply extends Command {
  static override summary = "Make a validator's opt-ins, keys and commissions match its file, in one transaction";
  static override description = `A file is like this:

{"consumers": [{"consumer_id": 0, "key": "priv_validator_key.json", "commission_rate": 0.1}, {"consumer_id": 7, "opt_in": false}]}

A path starts from the file's folder. Consumers that it does not name are left alone. It is safe to run again.`;
  static override examples = [
    "icsd validator apply validator.yaml --from alice",
    "icsd validator apply validator.yaml --from hot --granter alice -y",
  ];
  static override args = { file: fileArgument };
  static override flags = { ...applyFlags, ...granterFlag };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ValidatorApply);
    const sending = sendingFlags(flags);
    const planRun = await openPlanRun(this.context, sending);
    const outcome = await planRun.apply(
      await validatorTask(directoryOf(this.context, sending), args.file, flags.granter),
    );
    if (!outcome || sending["generate-only"]) return;
    const lines = outcome.result.txhashes.map((hash) => `Sent ${hash}`);
    report(this.io, flags, outcome.result, lines);
  }
}
