import { buildTx, type TxOptions } from "../../client/tx/build.ts";
import type { Any } from "../../encoding/protobuf/any.ts";
import type { Node } from "../../node/node.ts";
import { type Finding, settle, warn } from "../../survey/advice/finding.ts";
import { checkDefaultGas } from "../../survey/advice/gas.ts";
import { checksOf } from "../../survey/advice/messages.ts";
import type { WrittenFields } from "../../survey/advice/written.ts";
import { ProviderView } from "../../survey/view.ts";
import type { Connection } from "../chain/connection.ts";
import { signModeOf, type TxFlags } from "./flags.ts";

function checkFlags(flags: TxFlags, { gas }: TxOptions): Finding[] {
  const findings: Finding[] = [];
  if (gas === 0n && flags.gas !== "auto") {
    findings.push(
      ...warn("The gas limit is 0, so the transaction cannot succeed.", '--gas takes a whole number, or "auto".'),
    );
  }
  if (!flags.offline && (flags["account-number"] !== undefined || flags.sequence !== undefined)) {
    findings.push(...warn("--account-number and --sequence are ignored without --offline."));
  }
  if (flags["sign-mode"] !== "" && signModeOf(flags) === undefined) {
    findings.push(
      ...warn(`--sign-mode ${flags["sign-mode"]} is not a mode, and is ignored.`, "Use direct or amino-json."),
    );
  }
  return findings;
}

interface Draft {
  readonly sender: string;
  readonly messages: readonly Any[];
  readonly options: TxOptions;
  /** How the message's file had it. */
  readonly written: WrittenFields | undefined;
}

/** What is likely to be a mistake in a transaction, before it is tried, printed or signed. */
export async function reviewDraft(chain: Connection, flags: TxFlags, draft: Draft): Promise<readonly Finding[]> {
  const { sender, messages, options, written } = draft;

  async function review(node: () => Promise<Node>) {
    const usesDefaultGas = flags.gas === "" && !flags["dry-run"];
    const { findings } = await settle([
      checkFlags(flags, options),
      ...checksOf(new ProviderView(node, chain.addresses), messages, written),
      usesDefaultGas ? checkDefaultGas(node, () => buildTx(messages, options), sender, flags.impersonate !== "") : [],
    ]);
    return findings;
  }

  if (flags.offline) return review(() => Promise.reject(new Error("--offline is set")));
  // A home's own chain is opened once, and a command that sends must wait for it anyway.
  return chain.isLocal && !flags["generate-only"] ? review(chain.node) : chain.briefly(review);
}
