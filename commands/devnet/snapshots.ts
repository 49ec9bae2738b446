import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Command } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { report } from "../../src/cli/output/printer.ts";
import { table } from "../../src/text/layout.ts";
import { shortTime } from "../../src/text/words.ts";

export default class Snapshots extends Command {
  static override summary = "List the snapshots, oldest first";
  static override examples = ["icsd devnet snapshots"];
  static override flags = outputFlag;

  async run() {
    const { flags } = await this.parse(Snapshots);
    const snapshots = await withDevnet(this.context, (devnet) => devnet.snapshots());
    const rows = snapshots.map(({ name, height, time }) => [name, height, shortTime(time)]);
    const lines = rows.length > 0 ? table([["SNAPSHOT", "HEIGHT", "TIME"], ...rows]) : ["No snapshots yet."];
    report(this.io, flags, { snapshots }, lines);
  }
}
