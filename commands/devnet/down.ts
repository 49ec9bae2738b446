import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Command } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { consumerFlag, culpritArgument, culpritIn } from "../../src/cli/input/devnet-arguments.ts";
import { signingLines } from "../../src/cli/output/devnet/provider.ts";
import { report } from "../../src/cli/output/printer.ts";

export default class Down extends Command {
  static override summary = "Stop a validator's signing, from the next block on";
  static override examples = ["icsd devnet down dave", "icsd devnet down dave --consumer 0"];
  static override args = culpritArgument;
  static override flags = { ...consumerFlag, ...outputFlag };

  async run() {
    const { args, flags } = await this.parse(Down);
    const change = await withDevnet(this.context, (devnet) =>
      devnet.setSigning({ ...culpritIn(this.context.home, args.key, flags.consumer), signing: false }),
    );
    report(this.io, flags, change, signingLines(change));
  }
}
