import { DevnetCommand } from "../../src/cli/devnet/command.ts";
import { outcomeLines } from "../../src/cli/devnet/text.ts";
import { outputFlag } from "../../src/cli/line/common-flags.ts";

export default class Relay extends DevnetCommand {
  static override summary = "Carry the packets, acknowledgements and timeouts that wait between the chains";
  static override examples = ["icsd devnet relay"];
  static override flags = outputFlag;

  async run() {
    const { flags } = await this.parse(Relay);
    const outcome = await this.onDevnet((devnet) => devnet.relay());
    this.report(flags.output, outcome, outcomeLines(outcome));
    if (!outcome.complete) this.shell.exitCode = 1;
  }
}
