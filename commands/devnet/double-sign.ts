import { consumerFlag, DevnetCommand, validatorArgument } from "../../src/cli/devnet/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { outcomeLines } from "../../src/cli/output/devnet/provider.ts";

export default class DoubleSign extends DevnetCommand {
  static override summary = "Have a validator sign two blocks at one height, and commit the evidence";
  static override examples = ["icsd devnet double-sign dave", "icsd devnet double-sign dave --consumer 0"];
  static override args = validatorArgument;
  static override flags = { ...consumerFlag, ...outputFlag };

  async run() {
    const { args, flags } = await this.parse(DoubleSign);
    const outcome = await this.onDevnet((devnet) => devnet.doubleSign(this.culprit(args.key, flags.consumer)));
    this.report(flags.output, outcome, outcomeLines(outcome));
  }
}
