import { DevnetCommand } from "../../src/cli/devnet/command.ts";
import { Flags } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { positionText } from "../../src/cli/output/devnet/words.ts";
import { hostOf } from "../../src/home/guests.ts";

export default class Reset extends DevnetCommand {
  static override summary = "Start again from config/genesis.json, keeping the keys and dropping the snapshots";
  static override examples = ["icsd devnet reset"];
  static override flags = {
    yes: Flags.boolean({ char: "y", description: "Do not ask first, even on a terminal" }),
    ...outputFlag,
  };

  async run() {
    const { flags } = await this.parse(Reset);
    const { shell } = this;
    const question = `Delete the chain and the snapshots in ${hostOf(shell.home).root}?`;
    if (shell.isInteractive && !flags.yes && !(await shell.prompts.confirm(question))) throw new Error("aborted");
    const position = await this.onDevnet((devnet) => devnet.reset(), { willRewind: true });
    this.report(flags.output, position, [`Back at genesis: ${positionText(position)}.`]);
  }
}
