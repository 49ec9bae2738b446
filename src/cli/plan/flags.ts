import { DEFAULT_WAIT } from "../../client/tx/results.ts";
import { Args, Flags, type FlagValues } from "../framework/command.ts";
import { common } from "../framework/common-flags.ts";
import { type TxFlags, txFlags } from "../tx/flags.ts";

export const fileArgument = Args.string({
  required: true,
  description: "A JSON or YAML file, or - for standard input",
});

/** A plan is always signed for the sequence that the chain has, and its block is always waited for. */
const SETTLED = {
  wait: true,
  "broadcast-mode": "sync",
  "dry-run": false,
  offline: false,
  unordered: false,
  sequence: undefined,
  "account-number": undefined,
  "timeout-duration": undefined,
} satisfies Partial<TxFlags>;

const { yes, "generate-only": generateOnly, ...others } = txFlags;
// The cast names what the filter leaves.
const shared = Object.fromEntries(Object.entries(others).filter(([name]) => !(name in SETTLED))) as Omit<
  typeof others,
  keyof typeof SETTLED
>;

const priced = {
  ...shared,
  ...common({
    gas: Flags.string({ default: "auto", description: 'The gas limit, or "auto" to estimate it' }),
    "gas-adjustment": Flags.float({ default: 1.5, description: "What an estimate of gas is multiplied by" }),
    "wait-timeout": Flags.duration({
      default: DEFAULT_WAIT,
      description: "How long to wait for a transaction's block",
    }),
  }),
};

export const planFlags = {
  ...priced,
  "exit-code": Flags.boolean({ description: "Exit 0 for no change, 2 for changes and 1 for an error" }),
};

export const applyFlags = { ...priced, yes, "generate-only": generateOnly };

export const granterFlag = {
  granter: Flags.string({ description: "The validator that --from acts for, under its authz grants" }),
};

export type PlanFlags = FlagValues<typeof priced> & Partial<Pick<TxFlags, "yes" | "generate-only">>;

/** A plan that is only shown needs no key, as with --generate-only. With no fee given, the chain is asked for its price. */
export const sendingFlags = (flags: PlanFlags, { isShownOnly = false } = {}): TxFlags => ({
  ...flags,
  gas: flags.gas || "auto",
  "gas-prices": flags["gas-prices"] || (flags.fees === "" ? "auto" : ""),
  "generate-only": isShownOnly || flags["generate-only"] === true,
  yes: flags.yes === true,
  ...SETTLED,
});
