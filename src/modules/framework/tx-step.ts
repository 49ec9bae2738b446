import type { Fee } from "#proto/cosmos/tx";
import type { AccountAddress } from "../../crypto/address.ts";
import type { Transaction } from "../../tx/transaction.ts";

/** A transaction on its way through a chain. */
export interface Submission {
  readonly tx: Transaction;
  /** In bytes. */
  readonly size: number;
  readonly fee: Fee;
  /** Throws if one is malformed. The first step to ask thus decides which of two faults is reported. */
  readonly signers: () => readonly AccountAddress[];
}

/** One of the steps before or after a transaction's messages. It throws to refuse the transaction. */
export type TxStep<C> = (ctx: C, submission: Submission) => void;
