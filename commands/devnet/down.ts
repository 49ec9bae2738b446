import { outputFlag } from "../../src/cli/common-flags.ts";
import { DevnetCommand, validatorArgument } from "../../src/cli/devnet/command.ts";
import { signingLines } from "../../src/cli/devnet/text.ts";

export default class Down extends DevnetCommand {
  static override summary = "Stop a validator's signing, from the next block on";
  static override examples = ["icsd devnet down dave"];
  static override args = validatorArgument;
  static override flags = outputFlag;

  async run() {
    const { args, flags } = await this.parse(Down);
    const change = await this.onDevnet((devnet) => devnet.setSigning({ validator: args.key, signing: false }));
    this.report(flags.output, change, signingLines(change));
  }
}
