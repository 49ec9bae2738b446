import { DevnetCommand } from "../../src/cli/devnet/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { outcomeLines } from "../../src/cli/output/devnet/provider.ts";

export default class Relay extends DevnetCommand {
  static override summary = "Carry the packets, acknowledgements and timeouts that wait between the chains";
  static override examples = ["icsd devnet relay"];
  static override flags = outputFlag;

  async run() {
    const { flags } = await this.parse(Relay);
    const outcome = await this.onDevnet((devnet) => devnet.relay());
    this.report(flags.output, outcome, outcomeLines(outcome));
  }
}
