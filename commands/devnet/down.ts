import { consumerFlag, DevnetCommand, validatorArgument } from "../../src/cli/devnet/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { signingLines } from "../../src/cli/output/devnet/provider.ts";

export default class Down extends DevnetCommand {
  static override summary = "Stop a validator's signing, from the next block on";
  static override examples = ["icsd devnet down dave", "icsd devnet down dave --consumer 0"];
  static override args = validatorArgument;
  static override flags = { ...consumerFlag, ...outputFlag };

  async run() {
    const { args, flags } = await this.parse(Down);
    const change = await this.onDevnet((devnet) =>
      devnet.setSigning({ ...this.culprit(args.key, flags.consumer), signing: false }),
    );
    this.report(flags.output, change, signingLines(change));
  }
}
