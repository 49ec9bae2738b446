import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Command } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { snapshotArgument } from "../../src/cli/input/devnet-arguments.ts";
import { positionText } from "../../src/cli/output/devnet/guests.ts";
import { report } from "../../src/cli/output/printer.ts";

export default class DropSnapshot extends Command {
  static override summary = "Delete a snapshot, and free what it holds";
  static override examples = ["icsd devnet drop-snapshot before-vote"];
  static override args = snapshotArgument;
  static override flags = outputFlag;

  async run() {
    const { args, flags } = await this.parse(DropSnapshot);
    const snapshot = await withDevnet(this.context, (devnet) => devnet.dropSnapshot({ name: args.name }));
    report(this.io, flags, snapshot, [`Dropped ${snapshot.name}: ${positionText(snapshot)}.`]);
  }
}
