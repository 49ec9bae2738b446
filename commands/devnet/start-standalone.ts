import { DevnetCommand, genesisFlags } from "../../src/cli/devnet/command.ts";
import { Args } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { startedLines } from "../../src/cli/output/devnet/guests.ts";

export default class StartStandalone extends DevnetCommand {
  static override summary = "Run a chain with validators of its own, and connect it to the provider";
  static override description =
    `Its home is standalone/CHAIN_ID within the provider's. To rehearse a changeover, launch a consumer with this chain id and the connection's id, and start that with "devnet start-consumer ID --changeover".`;
  static override examples = ["icsd devnet start-standalone sovereign-1"];
  static override args = { chainId: Args.string({ required: true, description: "The new chain's id" }) };
  static override flags = { ...genesisFlags, ...outputFlag };

  async run() {
    const { args, flags } = await this.parse(StartStandalone);
    const request = { chain_id: args.chainId, prefix: flags.prefix, overrides: flags.set };
    const guest = await this.onDevnet((devnet) => devnet.startStandalone(request));
    this.report(flags.output, guest, startedLines(guest));
  }
}
