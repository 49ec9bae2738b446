import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Command, Flags } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { blockProgress } from "../../src/cli/output/devnet/progress.ts";
import { outcomeLines } from "../../src/cli/output/devnet/provider.ts";
import { report } from "../../src/cli/output/printer.ts";
import { LANDMARKS } from "../../src/devnet/devnet.ts";
import { formatDuration } from "../../src/encoding/time.ts";

export default class Advance extends Command {
  static override summary = "Skip time and make blocks on every chain, and tell what happened on the way";
  static override examples = [
    "icsd devnet advance --to spawn",
    "icsd devnet advance --time 22d",
    "icsd devnet advance --blocks 600",
  ];
  static override flags = {
    time: Flags.duration({ description: "Skip this long before the first block, such as 90s, 3h or 22d" }),
    blocks: Flags.uint32({ description: "How many blocks to make (default: 1)" }),
    to: Flags.option({ options: LANDMARKS })({
      exclusive: ["time", "blocks"],
      description: "Go to the next spawn time, the end of the epoch, or whatever is due next",
    }),
    "no-relay": Flags.boolean({ description: "Hold back packets and light client updates" }),
    ...outputFlag,
  };

  async run() {
    const { flags } = await this.parse(Advance);
    const { to, time = 0n, blocks = 1 } = flags;
    const request = { ...(to ? { to } : { time: formatDuration(time), blocks }), relay: !flags["no-relay"] };
    const progress = blockProgress(this.io.terminal.stderr);
    // What is overdue is left for this command's own block, so that it is reported and --to still finds it.
    const opening = { catchUp: false, untilInterrupted: () => this.io.terminal.untilInterrupted() };
    const advancing = withDevnet(this.context, (devnet) => devnet.advance(request, progress.update), opening);
    const outcome = await advancing.finally(progress.end);
    report(this.io, flags, outcome, outcomeLines(outcome));
  }
}
