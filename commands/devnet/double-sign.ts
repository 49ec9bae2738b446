import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Command } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { consumerFlag, culpritArgument, culpritIn } from "../../src/cli/input/devnet-arguments.ts";
import { outcomeLines } from "../../src/cli/output/devnet/provider.ts";
import { report } from "../../src/cli/output/printer.ts";

export default class DoubleSign extends Command {
  static override summary = "Have a validator sign two blocks at one height, and commit the evidence";
  static override examples = ["icsd devnet double-sign dave", "icsd devnet double-sign dave --consumer 0"];
  static override args = culpritArgument;
  static override flags = { ...consumerFlag, ...outputFlag };

  async run() {
    const { args, flags } = await this.parse(DoubleSign);
    const outcome = await withDevnet(this.context, (devnet) =>
      devnet.doubleSign(culpritIn(this.context.home, args.key, flags.consumer)),
    );
    report(this.io, flags, outcome, outcomeLines(outcome));
  }
}
