import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Command, Flags } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { positionText } from "../../src/cli/output/devnet/guests.ts";
import { report } from "../../src/cli/output/printer.ts";
import { hostOf } from "../../src/home/guests.ts";

export default class Reset extends Command {
  static override summary = "Start again from config/genesis.json, keeping the keys and dropping the snapshots";
  static override examples = ["icsd devnet reset"];
  static override flags = {
    yes: Flags.boolean({ char: "y", description: "Do not ask first, even on a terminal" }),
    ...outputFlag,
  };

  async run() {
    const { flags } = await this.parse(Reset);
    const { io, context } = this;
    const question = `Delete the chain and the snapshots in ${hostOf(context.home).root}?`;
    if (io.isInteractive && !flags.yes && !(await io.prompts.confirm(question))) throw new Error("aborted");
    const position = await withDevnet(this.context, (devnet) => devnet.reset(), { willRewind: true });
    report(this.io, flags, position, [`Back at genesis: ${positionText(position)}.`]);
  }
}
