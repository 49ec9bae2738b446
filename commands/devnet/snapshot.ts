import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Command } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { snapshotArgument } from "../../src/cli/input/devnet-arguments.ts";
import { positionText } from "../../src/cli/output/devnet/guests.ts";
import { report } from "../../src/cli/output/printer.ts";

export default class Snapshot extends Command {
  static override summary = "Save every chain under a name, in place of any snapshot of that name";
  static override examples = ["icsd devnet snapshot before-vote"];
  static override args = snapshotArgument;
  static override flags = outputFlag;

  async run() {
    const { args, flags } = await this.parse(Snapshot);
    const snapshot = await withDevnet(this.context, (devnet) => devnet.takeSnapshot({ name: args.name }));
    report(this.io, flags, snapshot, [`Saved ${snapshot.name}: ${positionText(snapshot)}.`]);
  }
}
