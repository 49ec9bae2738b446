import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Command } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { report } from "../../src/cli/output/printer.ts";
import { requireSound } from "../../src/devnet/check/findings.ts";
import type { ChainCheck } from "../../src/devnet/devnet.ts";

function summaryOf({ name, height, rules }: ChainCheck): string {
  if (height === null) return `${name} does not open.`;
  const holding = rules.filter(({ faults }) => faults.length === 0).length;
  const share = holding === rules.length ? "all" : `${holding} of`;
  return `${name} at height ${height}: ${share} ${rules.length} rules hold.`;
}

export default class Check extends Command {
  static override summary = "Verify each chain's store, app hash and invariants";
  static override description = "Exits 1 and names each rule that is broken. It makes no block.";
  static override examples = ["icsd devnet check", "icsd devnet check -o json"];
  static override flags = outputFlag;

  async run() {
    const { flags } = await this.parse(Check);
    const chains = await withDevnet(this.context, (devnet) => devnet.check(), { catchUp: false });
    report(this.io, flags, { chains }, chains.map(summaryOf));
    requireSound(chains);
  }
}
