import type { DecCoin } from "#proto/cosmos/base";
import { AuthInfo, Fee, type Tx, TxBody } from "#proto/cosmos/tx";
import type { Coins } from "../../encoding/coins.ts";
import type { Any } from "../../encoding/protobuf/any.ts";
import type { Time } from "../../encoding/time.ts";

export const DEFAULT_GAS = 200_000n;

/** All of a transaction but its messages and signatures. */
export interface TxOptions {
  readonly memo?: string;
  readonly timeoutHeight?: bigint;
  /** These two need SDK 0.53. An unordered transaction is told from its signer's others by its timeout. */
  readonly unordered?: boolean;
  readonly timeoutTimestamp?: Time | undefined;
  readonly gas?: bigint;
  readonly fees?: Coins;
  /** In place of `fees`: the fee is then the gas limit at these prices, rounded up. */
  readonly gasPrices?: readonly DecCoin[];
  /** In bech32, as is `feeGranter`. */
  readonly feePayer?: string;
  readonly feeGranter?: string;
}

export function feeAmount(gas: bigint, { fees = [], gasPrices = [] }: TxOptions): Coins {
  if (gasPrices.length === 0) return fees;
  if (fees.some(({ amount }) => amount !== 0n)) throw new Error("cannot provide both fees and gas prices");
  return gasPrices.map(({ denom, amount }) => ({ denom, amount: amount.mulInt(gas).ceil() }));
}

/** An unsigned transaction. */
export function buildTx(messages: readonly Any[], options: TxOptions = {}): Tx {
  const {
    memo,
    timeoutHeight,
    unordered,
    timeoutTimestamp,
    gas = DEFAULT_GAS,
    feePayer: payer,
    feeGranter: granter,
  } = options;
  const fee = Fee.create({ amount: feeAmount(gas, options), gasLimit: gas, payer, granter });
  const body = TxBody.create({ messages, memo, timeoutHeight, unordered, timeoutTimestamp });
  return { body, authInfo: AuthInfo.create({ fee }), signatures: [] };
}
