import type { Tx } from "#proto/cosmos/tx";
import { buildTx, type TxOptions } from "../../client/tx/build.ts";
import { addressCodecs, governanceOf, PROVIDER_PREFIX } from "../../crypto/address.ts";
import type { Any } from "../../encoding/protobuf/any.ts";
import type { Node } from "../../node/node.ts";
import { checkFees } from "../../survey/advice/fee.ts";
import { type Check, type Finding, settle, warn } from "../../survey/advice/finding.ts";
import { checkDefaultGas } from "../../survey/advice/gas.ts";
import { checksOf } from "../../survey/advice/messages.ts";
import type { WrittenFields } from "../../survey/advice/written.ts";
import { ProviderView } from "../../survey/view.ts";
import type { Connection } from "../chain/connection.ts";
import type { Streams } from "../terminal/streams.ts";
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

const unreachable = () => Promise.reject(new Error("--offline is set"));

interface Draft {
  readonly sender: string;
  readonly messages: readonly Any[];
  readonly options: TxOptions;
  /** How the message's file had it. */
  readonly written: WrittenFields | undefined;
}

/** Makes the checks that the chain can answer at once, and tells what they find. */
async function advise(
  io: Streams,
  chain: Connection,
  flags: TxFlags,
  checksOn: (node: () => Promise<Node>) => Check[],
): Promise<void> {
  const review = (node: () => Promise<Node>) => settle(checksOn(node));
  // A home's own chain is opened once, and a command that sends must wait for it anyway.
  const needsHome = chain.isLocal && (chain.isOpen || !flags["generate-only"]);
  const { findings } = await (flags.offline
    ? review(unreachable)
    : needsHome
      ? review(chain.node)
      : chain.briefly(review));
  for (const { text, hints } of findings) io.advise(text, hints);
}

/** Nobody signs for governance but a devnet, which pays for it. */
function feeCheck(node: () => Promise<Node>, flags: TxFlags, txs: readonly Tx[], sender: string): Check {
  if (flags["dry-run"] || sender === governanceOf(addressCodecs(PROVIDER_PREFIX))) return [];
  return checkFees(
    node,
    txs.flatMap(({ authInfo }) => authInfo?.fee ?? []),
    sender,
  );
}

/** Tells what is likely to be a mistake in a transaction, before it is tried, printed or signed. */
export function adviseOnDraft(io: Streams, chain: Connection, flags: TxFlags, draft: Draft): Promise<void> {
  const { sender, messages, options, written } = draft;
  const tx = buildTx(messages, options);
  const usesDefaultGas = flags.gas === "" && !flags["dry-run"];
  return advise(io, chain, flags, (node) => [
    checkFlags(flags, options),
    ...checksOf(new ProviderView(node, chain.addresses), messages, written),
    usesDefaultGas ? checkDefaultGas(node, () => tx, sender, flags.impersonate !== "") : [],
    flags.gas === "auto" ? [] : feeCheck(node, flags, [tx], sender),
  ]);
}

/** For transactions whose gas has been settled since their draft: by an estimate, or in a file. */
export const adviseOnFees = (io: Streams, chain: Connection, flags: TxFlags, txs: readonly Tx[], sender: string) =>
  advise(io, chain, flags, (node) => [feeCheck(node, flags, txs, sender)]);
