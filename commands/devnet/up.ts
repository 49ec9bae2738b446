import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Command } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { consumerFlag, culpritArgument, culpritIn } from "../../src/cli/input/devnet-arguments.ts";
import { signingLines } from "../../src/cli/output/devnet/provider.ts";
import { report } from "../../src/cli/output/printer.ts";

export default class Up extends Command {
  static override summary = "Let a validator that is down sign again";
  static override examples = ["icsd devnet up dave", "icsd devnet up dave --consumer 0"];
  static override args = culpritArgument;
  static override flags = { ...consumerFlag, ...outputFlag };

  async run() {
    const { args, flags } = await this.parse(Up);
    const change = await withDevnet(this.context, (devnet) =>
      devnet.setSigning({ ...culpritIn(this.context.home, args.key, flags.consumer), signing: true }),
    );
    report(this.io, flags, change, signingLines(change));
  }
}
