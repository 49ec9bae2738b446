import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Args, Command } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { genesisFlags } from "../../src/cli/input/devnet-arguments.ts";
import { startedLines } from "../../src/cli/output/devnet/guests.ts";
import { report } from "../../src/cli/output/printer.ts";

export default class StartStandalone extends Command {
  static override summary = "Run a chain with validators of its own, and connect it to the provider";
  static override description =
    `Its home is standalone/CHAIN_ID within the provider's. To rehearse a changeover, launch a consumer with this chain id and the connection's id, and start that with "devnet start-consumer ID --changeover".`;
  static override examples = ["icsd devnet start-standalone sovereign-1"];
  static override args = { chainId: Args.string({ required: true, description: "The new chain's id" }) };
  static override flags = { ...genesisFlags, ...outputFlag };

  async run() {
    const { args, flags } = await this.parse(StartStandalone);
    const request = { chain_id: args.chainId, prefix: flags.prefix, overrides: flags.set };
    const guest = await withDevnet(this.context, (devnet) => devnet.startStandalone(request));
    report(this.io, flags, guest, startedLines(guest));
  }
}
