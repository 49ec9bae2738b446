import { DevnetCommand } from "../../src/cli/devnet/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { requireSound } from "../../src/devnet/check/findings.ts";
import type { ChainCheck } from "../../src/devnet/devnet.ts";

function summaryOf({ name, height, rules }: ChainCheck): string {
  if (height === null) return `${name} does not open.`;
  const holding = rules.filter(({ faults }) => faults.length === 0).length;
  const share = holding === rules.length ? "all" : `${holding} of`;
  return `${name} at height ${height}: ${share} ${rules.length} rules hold.`;
}

export default class Check extends DevnetCommand {
  static override summary = "Verify each chain's store, app hash and invariants";
  static override description = "Exits 1 and names each rule that is broken. It makes no block.";
  static override examples = ["icsd devnet check", "icsd devnet check -o json"];
  static override flags = outputFlag;

  async run() {
    const { flags } = await this.parse(Check);
    const chains = await this.onDevnet((devnet) => devnet.check(), { catchUp: false });
    this.report(flags.output, { chains }, chains.map(summaryOf));
    requireSound(chains);
  }
}
