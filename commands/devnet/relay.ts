import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Command } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { outcomeLines } from "../../src/cli/output/devnet/provider.ts";
import { report } from "../../src/cli/output/printer.ts";

export default class Relay extends Command {
  static override summary = "Carry the packets, acknowledgements and timeouts that wait between the chains";
  static override examples = ["icsd devnet relay"];
  static override flags = outputFlag;

  async run() {
    const { flags } = await this.parse(Relay);
    const outcome = await withDevnet(this.context, (devnet) => devnet.relay());
    report(this.io, flags, outcome, outcomeLines(outcome));
    if (!outcome.complete) this.context.exitCode = 1;
  }
}
