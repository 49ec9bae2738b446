import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Command } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { statusLines } from "../../src/cli/output/devnet/provider.ts";
import { report } from "../../src/cli/output/printer.ts";

export default class Status extends Command {
  static override summary = "Show the height, time, validators, consumers, channels and what is due next";
  static override examples = ["icsd devnet status", "icsd devnet status -o json"];
  static override flags = outputFlag;

  async run() {
    const { flags } = await this.parse(Status);
    const status = await withDevnet(this.context, (devnet) => devnet.status());
    report(this.io, flags, status, statusLines(status));
  }
}
