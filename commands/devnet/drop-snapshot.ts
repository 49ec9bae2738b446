import { DevnetCommand, snapshotArgument } from "../../src/cli/devnet/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { positionText } from "../../src/cli/output/devnet/words.ts";

export default class DropSnapshot extends DevnetCommand {
  static override summary = "Delete a snapshot, and free what it holds";
  static override examples = ["icsd devnet drop-snapshot before-vote"];
  static override args = snapshotArgument;
  static override flags = outputFlag;

  async run() {
    const { args, flags } = await this.parse(DropSnapshot);
    const snapshot = await this.onDevnet((devnet) => devnet.dropSnapshot({ name: args.name }));
    this.report(flags.output, snapshot, [`Dropped ${snapshot.name}: ${positionText(snapshot)}.`]);
  }
}
