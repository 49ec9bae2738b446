import { DevnetCommand } from "../../src/cli/devnet/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { statusLines } from "../../src/cli/output/devnet/provider.ts";

export default class Status extends DevnetCommand {
  static override summary = "Show the height, time, validators, consumers, channels and what is due next";
  static override examples = ["icsd devnet status", "icsd devnet status -o json"];
  static override flags = outputFlag;

  async run() {
    const { flags } = await this.parse(Status);
    const status = await this.onDevnet((devnet) => devnet.status());
    this.report(flags.output, status, statusLines(status));
  }
}
