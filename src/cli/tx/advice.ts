import type { SimulateResponse, Tx } from "#proto/cosmos/tx";
import { addressCodecs, governanceOf, PROVIDER_PREFIX } from "../../crypto/address.ts";
import type { Node } from "../../node/node.ts";
import { checkFees } from "../../survey/advice/fee.ts";
import { type Check, type Finding, settle, warn } from "../../survey/advice/finding.ts";
import { checkGas } from "../../survey/advice/gas.ts";
import { reviewMessages } from "../../survey/advice/review.ts";
import { trialOf, tryTx } from "../../survey/advice/trial.ts";
import type { WrittenFields } from "../../survey/advice/written.ts";
import { ProviderView } from "../../survey/view.ts";
import type { Connection } from "../chain/connection.ts";
import type { Streams } from "../terminal/streams.ts";
import { signModeOf, type TxFlags } from "./flags.ts";

const NO_GAS = warn("The gas limit is 0, so the transaction cannot succeed.", '--gas takes a whole number, or "auto".');

function checkFlags(flags: TxFlags, whenIgnored = "without --offline"): Finding[] {
  const findings: Finding[] = [];
  if (!flags.offline && (flags["account-number"] !== undefined || flags.sequence !== undefined)) {
    findings.push(...warn(`--account-number and --sequence are ignored ${whenIgnored}.`));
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
  readonly tx: Tx;
  /** How the message's file had it. */
  readonly written?: WrittenFields | undefined;
  /** The simulation that sets the gas, where the command makes one. */
  readonly estimate?: (() => Promise<SimulateResponse>) | undefined;
}

const messagesOf = ({ body }: Tx) => body?.messages ?? [];

/** One simulation serves for the refusal, the gas limit and the estimate. */
function checksOf(view: ProviderView, flags: TxFlags, { tx, written, estimate }: Draft, fee: Check = []): Check[] {
  const limit = tx.authInfo?.fee?.gasLimit ?? 0n;
  const trial = (estimate ? trialOf(estimate()) : tryTx(view, tx, flags.impersonate !== "")).then(async (tried) => {
    // The fee's own check says the same, and gives the price too.
    const isOfFee = tried.index === undefined && /\bfee\b/.test(tried.refusal ?? "");
    return isOfFee && (await settle([fee])).findings.length > 0 ? {} : tried;
  });
  return [
    limit === 0n && flags.gas !== "auto" ? NO_GAS : [],
    reviewMessages(view, messagesOf(tx), { written, trial }).then(({ findings }) => findings),
    estimate || limit === 0n ? [] : trial.then((tried) => checkGas(tried, limit)),
    fee,
  ];
}

/** Makes the checks that the chain can answer at once, and tells what they find. */
async function advise(
  io: Streams,
  chain: Connection,
  flags: TxFlags,
  checksOn: (view: ProviderView) => Check[],
  needsChain = chain.isOpen || !flags["generate-only"],
): Promise<void> {
  const review = (node: () => Promise<Node>) => settle(checksOn(new ProviderView(node, chain.addresses)));
  // A home's own chain is opened once, and a command that needs it must wait for it anyway.
  const { findings } = await (flags.offline
    ? review(unreachable)
    : chain.isLocal && needsChain
      ? review(chain.node)
      : chain.briefly(review));
  for (const { text, hints } of findings) io.advise(text, hints);
}

/** Nobody signs for governance but a devnet, which pays for it. */
function feeCheck({ node }: ProviderView, flags: TxFlags, txs: readonly Tx[], sender: string): Check {
  if (flags["dry-run"] || sender === governanceOf(addressCodecs(PROVIDER_PREFIX))) return [];
  const fees = txs.flatMap(({ authInfo }) => authInfo?.fee ?? []);
  return checkFees(node, fees, sender);
}

/** Tells what is likely to be a mistake in a transaction, before it is tried, printed or signed. */
export function adviseOnDraft(io: Streams, chain: Connection, flags: TxFlags, sender: string, draft: Draft) {
  const checksOn = (view: ProviderView) => [
    checkFlags(flags),
    ...checksOf(view, flags, draft, flags.gas === "auto" ? [] : feeCheck(view, flags, [draft.tx], sender)),
  ];
  return draft.estimate ? advise(io, chain, flags, checksOn, true) : advise(io, chain, flags, checksOn);
}

/** The same for transactions from a file. Each of a batch may depend on those before it, so they are tried as one. */
export function adviseOnFile(io: Streams, chain: Connection, flags: TxFlags, txs: readonly Tx[], isSigned = false) {
  const [tx, ...more] = txs;
  if (!tx) return;
  return advise(io, chain, flags, (view) => [
    checkFlags(flags, isSigned ? "for a transaction that is signed already" : undefined),
    ...(more.length === 0
      ? checksOf(view, flags, { tx })
      : [reviewMessages(view, txs.flatMap(messagesOf)).then(({ findings }) => findings)]),
  ]);
}

/** For transactions whose gas has been settled since their draft: by an estimate, or in a file. */
export const adviseOnFees = (io: Streams, chain: Connection, flags: TxFlags, txs: readonly Tx[], sender: string) =>
  advise(io, chain, flags, (view) => [feeCheck(view, flags, txs, sender)]);
