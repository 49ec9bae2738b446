import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Command } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { snapshotArgument } from "../../src/cli/input/devnet-arguments.ts";
import { positionText } from "../../src/cli/output/devnet/guests.ts";
import { report } from "../../src/cli/output/printer.ts";

export default class Revert extends Command {
  static override summary = "Go back to a snapshot, keeping it and all the others";
  static override examples = ["icsd devnet revert before-vote"];
  static override args = snapshotArgument;
  static override flags = outputFlag;

  async run() {
    const { args, flags } = await this.parse(Revert);
    const snapshot = await withDevnet(this.context, (devnet) => devnet.revert({ name: args.name }), {
      willRewind: true,
    });
    report(this.io, flags, snapshot, [`Back at ${snapshot.name}: ${positionText(snapshot)}.`]);
  }
}
