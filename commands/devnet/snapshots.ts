import { DevnetCommand } from "../../src/cli/devnet/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { table } from "../../src/text/layout.ts";
import { shortTime } from "../../src/text/words.ts";

export default class Snapshots extends DevnetCommand {
  static override summary = "List the snapshots, oldest first";
  static override examples = ["icsd devnet snapshots"];
  static override flags = outputFlag;

  async run() {
    const { flags } = await this.parse(Snapshots);
    const snapshots = await this.onDevnet((devnet) => devnet.snapshots());
    const rows = snapshots.map(({ name, height, time }) => [name, height, shortTime(time)]);
    const lines = rows.length > 0 ? table([["SNAPSHOT", "HEIGHT", "TIME"], ...rows]) : ["No snapshots yet."];
    this.report(flags.output, { snapshots }, lines);
  }
}
