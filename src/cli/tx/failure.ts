import type { TxResponse } from "#proto/cosmos/abci";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { remediesFor } from "../../survey/advice/remedies.ts";
import type { Connection } from "../chain/connection.ts";
import type { Streams } from "../terminal/streams.ts";

/** Says that a transaction failed, which `code: 0` or exit code 0 would hide, and what to do about it. */
export async function adviseOnFailure(io: Streams, chain: Connection, outcome: TxResponse): Promise<void> {
  const { height, codespace, code, rawLog } = outcome;
  const what = height === 0n ? "The node refused the transaction" : `The transaction failed in block ${height}`;
  const hints = [
    ...(sdkErrors.unauthorized.is(outcome) ? await chain.wrongChainHints() : []),
    ...remediesFor(rawLog, (kind) => kind.is(outcome)),
  ];
  io.advise(`${what} (${codespace} ${code})${rawLog && `: ${rawLog}`}`, hints);
}
