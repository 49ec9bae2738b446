import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Command } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { consumerFlag } from "../../src/cli/input/devnet-arguments.ts";
import { outcomeLines } from "../../src/cli/output/devnet/provider.ts";
import { report } from "../../src/cli/output/printer.ts";
import { guestNameAt } from "../../src/home/guests.ts";

export default class Upgrade extends Command {
  static override summary = "Apply the upgrade for which a chain has halted, and go on";
  static override description = "It stands for the validators' new software. No rule of the chain changes.";
  static override examples = ["icsd devnet upgrade", "icsd devnet upgrade --consumer 0"];
  static override flags = { ...consumerFlag, ...outputFlag };

  async run() {
    const { flags } = await this.parse(Upgrade);
    const consumer = flags.consumer ?? guestNameAt(this.context.home);
    const outcome = await withDevnet(this.context, (devnet) => devnet.upgrade({ consumer }));
    report(this.io, flags, outcome, outcomeLines(outcome));
  }
}
