import type { TxResponse } from "#proto/cosmos/abci";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { remediesFor } from "../../survey/advice/remedies.ts";
import type { Connection } from "../chain/connection.ts";
import type { Streams } from "../terminal/streams.ts";

export const failureHints = async (chain: Connection, outcome: TxResponse): Promise<string[]> => [
  ...(sdkErrors.unauthorized.is(outcome) ? await chain.wrongChainHints() : []),
  ...remediesFor(outcome.rawLog, (kind) => kind.is(outcome)),
];

/** Says that a transaction failed, which `code: 0` or exit code 0 would hide, and what to do about it. */
export async function adviseOnFailure(io: Streams, chain: Connection, outcome: TxResponse): Promise<void> {
  const { height, codespace, code, rawLog } = outcome;
  const what = height === 0n ? "The node refused the transaction" : `The transaction failed in block ${height}`;
  io.advise(`${what} (${codespace} ${code})${rawLog && `: ${rawLog}`}`, await failureHints(chain, outcome));
}
