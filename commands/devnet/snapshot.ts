import { DevnetCommand, snapshotArgument } from "../../src/cli/devnet/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { positionText } from "../../src/cli/output/devnet/words.ts";

export default class Snapshot extends DevnetCommand {
  static override summary = "Save every chain under a name, in place of any snapshot of that name";
  static override examples = ["icsd devnet snapshot before-vote"];
  static override args = snapshotArgument;
  static override flags = outputFlag;

  async run() {
    const { args, flags } = await this.parse(Snapshot);
    const snapshot = await this.onDevnet((devnet) => devnet.takeSnapshot({ name: args.name }));
    this.report(flags.output, snapshot, [`Saved ${snapshot.name}: ${positionText(snapshot)}.`]);
  }
}
