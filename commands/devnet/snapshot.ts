import { DevnetCommand, snapshotArgument } from "../../src/cli/devnet/command.ts";
import { positionText } from "../../src/cli/devnet/words.ts";
import { outputFlag } from "../../src/cli/line/common-flags.ts";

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
