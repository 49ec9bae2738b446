import type { TxResponse } from "#proto/cosmos/abci";
import type { ErrorKind } from "../../encoding/chain-error.ts";
import { sdkErrors } from "../../encoding/sdk-errors.ts";
import type { NodeCommand } from "../node-command.ts";

const REMEDIES: readonly (readonly [ErrorKind, string])[] = [
  [sdkErrors.outOfGas, "Send it again with --gas auto --gas-adjustment 1.5, or with a higher --gas."],
  [sdkErrors.insufficientFee, "Pay what the node asks, with --fees or --gas-prices."],
  [sdkErrors.wrongSequence, "Another transaction of this account came first. Wait for its block, then sign again."],
  [sdkErrors.txInMempoolCache, "The node has seen this very transaction before. Look it up with `icsd query tx`."],
  [sdkErrors.mempoolIsFull, "The node has no room for it now. Try again later."],
];

/** Says that a transaction failed, which `code: 0` or exit code 0 would hide, and what to do about it. */
export async function adviseOnFailure(command: NodeCommand, outcome: TxResponse): Promise<void> {
  const { height, codespace, code, rawLog } = outcome;
  const what = height === 0n ? "The node refused the transaction" : `The transaction failed in block ${height}`;
  const hints = [
    ...(sdkErrors.unauthorized.is(outcome) ? await command.wrongChainHints() : []),
    ...REMEDIES.filter(([kind]) => kind.is(outcome)).map(([, remedy]) => remedy),
  ];
  command.shell.advise(`${what} (${codespace} ${code})${rawLog && `: ${rawLog}`}`, hints);
}
