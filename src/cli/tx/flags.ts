import { SignMode } from "#proto/cosmos/signing";
import { DEFAULT_GAS, type TxOptions } from "../../client/tx/build.ts";
import { DEFAULT_WAIT } from "../../client/tx/results.ts";
import type { AddressCodecs } from "../../crypto/address.ts";
import { parseCoins, parseDecCoins } from "../../encoding/coins.ts";
import { parseUint64 } from "../../encoding/integer.ts";
import { withContext } from "../../errors/chain-error.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { nodeFlags } from "../chain/flags.ts";
import { Flags, type FlagValues } from "../framework/command.ts";
import { common, keyringFlags } from "../framework/common-flags.ts";
import { UsageError } from "../framework/split.ts";
import { type Scope, withTraits } from "../framework/traits.ts";
import { openKeyring } from "../keys/keyring.ts";

const text = (description: string) => Flags.string({ default: "", description });
const fromDescription = "The name or address of the key that signs";

/** gaiad's transaction flags, and --wait. */
export const txFlags = {
  ...nodeFlags,
  ...keyringFlags,
  ...common({
    from: text(fromDescription),
    gas: text(`The gas limit, or "auto" to estimate it (default: ${DEFAULT_GAS})`),
    "gas-adjustment": Flags.float({ default: 1, description: "What an estimate of gas is multiplied by" }),
    "gas-prices": text('The price of a unit of gas, such as 0.025stake, or "auto" to ask the chain'),
    fees: text("The whole fee, such as 5000stake"),
    "fee-payer": text("The account that pays the fee. It must sign too."),
    "fee-granter": text("The account whose fee allowance is used"),
    "sign-mode": Flags.string({ default: "", helpValue: "direct|amino-json", description: "What is signed" }),
    "broadcast-mode": Flags.string({
      char: "b",
      default: "sync",
      helpValue: "sync|async|block",
      description: "What to wait for: the node's check, nothing, or the block",
    }),
    wait: Flags.boolean({ description: "Wait for the block, print the result, and exit 1 if the transaction failed" }),
    "wait-timeout": Flags.duration({ default: DEFAULT_WAIT, description: "How long --wait waits" }),
    yes: Flags.boolean({ char: "y", description: "Sign and send without asking" }),
    "allow-devnet-keys": Flags.boolean({ description: "Let a devnet's public keys go to a --node that is no devnet" }),
  }),
  impersonate: Flags.string({
    default: "",
    exclusive: ["from"],
    helpValue: "address|gov",
    description: "On a devnet, act as this account without its key",
  }),
  note: text("The transaction's memo"),
  "timeout-height": Flags.uint64({ default: 0n, description: "The last height at which a block may hold it" }),
  unordered: Flags.boolean({
    exclusive: ["sequence"],
    description: "Use no sequence, on a chain that allows it. It goes with --timeout-duration.",
  }),
  "timeout-duration": Flags.duration({
    exclusive: ["timeout-height"],
    description: "How long an --unordered transaction stays valid",
  }),
  "generate-only": Flags.boolean({ description: "Print the unsigned transaction, and send nothing" }),
  "dry-run": Flags.boolean({ description: "Print the gas that it would use, and send nothing" }),
  offline: Flags.boolean({ description: "Take the account's number and sequence from flags, not from the node" }),
  "account-number": Flags.uint64({ char: "a", description: "The signer's account number, with --offline" }),
  sequence: Flags.uint64({ char: "s", description: "The signer's sequence, with --offline" }),
  ledger: Flags.boolean({ hidden: true }),
  aux: Flags.boolean({ hidden: true }),
  tip: Flags.string({ hidden: true }),
};

/** For the commands on which gaiad marks --from as required. */
export const txFlagsWithSender = {
  ...txFlags,
  ...common({ from: Flags.string({ required: true, description: fromDescription }) }),
};

async function ask({ context, flags }: Scope): Promise<string> {
  // They are this file's own flags, read just before.
  const keyring = openKeyring(context, flags as TxFlags);
  return (await import("../input/choices.ts")).chooseKey(context.io.prompts, keyring, context.addresses);
}

/** For the commands that, on a terminal, ask for what their line lacks. */
export const askingTxFlags = {
  ...txFlags,
  ...common({ from: withTraits({ ask }, Flags.string({ required: true, description: fromDescription })) }),
};

export type TxFlags = FlagValues<typeof txFlags>;

const SIGN_MODES = new Map<string, SignMode>([
  ["direct", SignMode.DIRECT],
  ["amino-json", SignMode.LEGACY_AMINO_JSON],
  ["direct-aux", SignMode.DIRECT_AUX],
  ["textual", SignMode.TEXTUAL],
  ["eip-191", SignMode.EIP_191],
]);

/** As in gaiad, a name that is not a mode's leaves the choice to the command. */
export const signModeOf = (flags: TxFlags): SignMode | undefined => SIGN_MODES.get(flags["sign-mode"]);

/** gaiad reads any --gas that is not a number as 0. */
const gasOf = ({ gas }: TxFlags): bigint => (gas === "" ? DEFAULT_GAS : (parseUint64(gas) ?? 0n));

function requireUnorderedPair({ unordered, "timeout-duration": duration }: TxFlags): void {
  if (unordered === (duration !== undefined)) return;
  const missing = unordered ? "timeout-duration" : "unordered";
  throw new UsageError(
    `if any flags in the group [unordered timeout-duration] are set they must all be set; missing [${missing}]`,
  );
}

/** What the flags settle by themselves. `completeOptions` adds what needs a clock or a chain. */
export function txOptionsOf(flags: TxFlags, { account }: AddressCodecs): TxOptions {
  requireUnorderedPair(flags);
  const address = (typed: string) => typed && account.format(account.parseWithPlainError(typed));
  return {
    memo: flags.note,
    timeoutHeight: flags["timeout-height"],
    unordered: flags.unordered,
    gas: gasOf(flags),
    fees: withContext("--fees", () => parseCoins(flags.fees)),
    gasPrices:
      flags["gas-prices"] === "auto" ? [] : withContext("--gas-prices", () => parseDecCoins(flags["gas-prices"])),
    feePayer: address(flags["fee-payer"]),
    feeGranter: address(flags["fee-granter"]),
  };
}

export function requireChainId(flags: TxFlags): void {
  const isUnbound = flags.offline && flags["generate-only"];
  if (isUnbound && flags["chain-id"] !== "") {
    throw new ExplainedError("chain ID cannot be used when offline and generate-only flags are set", [
      "Leave out --offline: --generate-only needs no node.",
    ]);
  }
  if (!isUnbound && flags["chain-id"] === "") {
    throw new ExplainedError("chain ID required but not specified", [
      "Pass --chain-id, or keep it with: icsd config set client chain-id ID",
    ]);
  }
}
