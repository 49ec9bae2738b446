import { buildTx, type TxOptions } from "../../client/tx/build.ts";
import type { Any } from "../../encoding/protobuf/any.ts";
import type { Node } from "../../node/node.ts";
import { type Finding, settle, warning } from "../../survey/advice/finding.ts";
import { checkDefaultGas } from "../../survey/advice/gas.ts";
import { checksOf } from "../../survey/advice/messages.ts";
import type { WrittenFields } from "../../survey/advice/written.ts";
import { ProviderView } from "../../survey/view.ts";
import { consulting } from "../advice/consult.ts";
import { signModeOf, type TxFlags } from "./flags.ts";
import type { SigningCommand } from "./signing-command.ts";

function checkFlags(flags: TxFlags, { gas }: TxOptions): Finding[] {
  const findings: Finding[] = [];
  if (gas === 0n && flags.gas !== "auto") {
    findings.push(
      warning("The gas limit is 0, so the transaction cannot succeed.", '--gas takes a whole number, or "auto".'),
    );
  }
  if (!flags.offline && (flags["account-number"] !== undefined || flags.sequence !== undefined)) {
    findings.push(warning("--account-number and --sequence are ignored without --offline."));
  }
  if (flags["sign-mode"] !== "" && signModeOf(flags) === undefined) {
    findings.push(
      warning(`--sign-mode ${flags["sign-mode"]} is not a mode, and is ignored.`, "Use direct or amino-json."),
    );
  }
  return findings;
}

/** Says what is likely to be a mistake in a transaction, before it is tried, printed or signed. */
export async function adviseBeforeSigning(
  command: SigningCommand,
  messages: readonly Any[],
  options: TxOptions,
  written: WrittenFields | undefined,
): Promise<void> {
  const { flags, shell, addresses } = command;
  const { address } = await command.sender();

  function review(node: () => Promise<Node>) {
    const view = new ProviderView(node, addresses);
    const usesDefaultGas = flags.gas === "" && !flags["dry-run"];
    return settle([
      checkFlags(flags, options),
      ...checksOf(view, messages, written),
      usesDefaultGas ? checkDefaultGas(node, () => buildTx(messages, options), address, flags.impersonate !== "") : [],
    ]);
  }

  function reviewOnChain() {
    if (flags.offline) return review(() => Promise.reject(new Error("--offline is set")));
    // A home's own chain is opened once, and a command that sends must wait for it anyway.
    return flags.node === "" && !flags["generate-only"] ? review(() => command.node()) : consulting(command, review);
  }

  for (const { text, hints } of (await reviewOnChain()).findings) shell.advise(text, hints);
}
