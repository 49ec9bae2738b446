import { Data } from "#proto/tendermint/types";

export const MAX_BLOCK_BYTES = 104_857_600n;

/** The most that a block's framing, its header, and its last commit without the votes can take. */
const FIXED_BYTES = 11n + 626n + 94n;
const BYTES_PER_VOTE = 111n;

/** With its tag and its length, as CometBFT counts it. */
export const sizeInBlock = (tx: Uint8Array): number => Data.encode({ txs: [tx] }).length;

/** `maxBytes` is the consensus parameter, in which -1 stands for the most that CometBFT takes. */
export const roomForTxs = (maxBytes: bigint, validators: number): bigint =>
  (maxBytes === -1n ? MAX_BLOCK_BYTES : maxBytes) - FIXED_BYTES - BYTES_PER_VOTE * BigInt(validators);
