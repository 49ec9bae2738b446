import { DevnetCommand, snapshotArgument } from "../../src/cli/devnet/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { positionText } from "../../src/cli/output/devnet/words.ts";

export default class Revert extends DevnetCommand {
  static override summary = "Go back to a snapshot, keeping it and all the others";
  static override examples = ["icsd devnet revert before-vote"];
  static override args = snapshotArgument;
  static override flags = outputFlag;

  async run() {
    const { args, flags } = await this.parse(Revert);
    const snapshot = await this.onDevnet((devnet) => devnet.revert({ name: args.name }), { willRewind: true });
    this.report(flags.output, snapshot, [`Back at ${snapshot.name}: ${positionText(snapshot)}.`]);
  }
}
