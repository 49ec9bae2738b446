import { consumerFlag, DevnetCommand, validatorArgument } from "../../src/cli/devnet/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { signingLines } from "../../src/cli/output/devnet/provider.ts";

export default class Up extends DevnetCommand {
  static override summary = "Let a validator that is down sign again";
  static override examples = ["icsd devnet up dave", "icsd devnet up dave --consumer 0"];
  static override args = validatorArgument;
  static override flags = { ...consumerFlag, ...outputFlag };

  async run() {
    const { args, flags } = await this.parse(Up);
    const change = await this.onDevnet((devnet) =>
      devnet.setSigning({ ...this.culprit(args.key, flags.consumer), signing: true }),
    );
    this.report(flags.output, change, signingLines(change));
  }
}
