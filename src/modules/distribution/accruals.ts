import type { OperatorAddress } from "../../crypto/address.ts";
import { fromUtf8, toUtf8 } from "../../encoding/bytes.ts";
import { Dec } from "../../encoding/dec.ts";
import type { DecCoins } from "../../encoding/dec-coins.ts";
import type { ValueCodec } from "../../store/state/records.ts";

/** What blocks have paid a validator since its own record was last written. */
export interface Accrual {
  readonly total: DecCoins;
  /** The part of the total that is not the delegators'. */
  readonly commission: DecCoins;
}

export type Accruals = ReadonlyMap<OperatorAddress, Accrual>;

function encodeCoins(coins: DecCoins): string {
  let text = "";
  for (const { denom, amount } of coins) text += `${denom}=${amount.atomics.toString(16)},`;
  return text;
}

function decodeCoins(text: string): DecCoins {
  return Array.from(text.matchAll(/([^=]+)=(\w+),/g), ([, denom = "", atomics]) => ({
    denom,
    amount: Dec.fromAtomics(BigInt(`0x${atomics}`)),
  }));
}

/** A line a validator. Every block writes this record, and text with hex numbers is the quickest form to make. */
export const accrualsValue: ValueCodec<Accruals> = {
  encode(accruals) {
    let text = "";
    for (const [operator, { total, commission }] of accruals) {
      text += `${operator} ${encodeCoins(total)} ${encodeCoins(commission)}\n`;
    }
    return toUtf8(text);
  },
  decode(bytes) {
    const lines = fromUtf8(bytes).split("\n").slice(0, -1);
    return new Map(
      lines.map((line) => {
        const [operator, total = "", commission = ""] = line.split(" ");
        // The encoder put an operator's address first.
        return [operator as OperatorAddress, { total: decodeCoins(total), commission: decodeCoins(commission) }];
      }),
    );
  },
};
