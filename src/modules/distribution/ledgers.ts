// The three parts of a validator's books. In the SDK each is a record of its own, and so each is paid for as one.

import {
  ValidatorAccumulatedCommission,
  ValidatorCurrentRewards,
  ValidatorOutstandingRewards,
} from "#proto/cosmos/distribution";
import type { Earnings } from "#proto/icsd/distribution";
import type { OperatorAddress } from "../../crypto/address.ts";
import { FREE } from "../../store/collections/gas.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import type { ValueCodec } from "../../store/state/records.ts";
import { deleteEarnings, earningsOf, saveEarnings } from "./earnings.ts";
import { phantoms } from "./state.ts";

function ledger<T>(type: ValueCodec<T>, partOf: (books: Earnings) => T, asBooks: (part: T) => Partial<Earnings>) {
  const lengthOf = ({ gas }: StoreContext, part: T) => (gas === FREE ? 0 : type.encode(part).length);
  return {
    get(ctx: StoreContext, operator: OperatorAddress): T {
      const part = partOf(earningsOf(ctx, operator));
      phantoms.ledgers.read(ctx, operator, lengthOf(ctx, part));
      return part;
    },
    set(ctx: StoreContext, operator: OperatorAddress, part: T): void {
      phantoms.ledgers.write(ctx, operator, lengthOf(ctx, part));
      saveEarnings(ctx, operator, { ...earningsOf(ctx, operator), ...asBooks(part) });
    },
  };
}

export const ledgers = {
  /** The open period, and what the delegators have earned in it. */
  current: ledger(
    ValidatorCurrentRewards,
    ({ period, current }) => ({ period, rewards: current }),
    ({ period, rewards }) => ({ period, current: rewards }),
  ),
  commission: ledger(
    ValidatorAccumulatedCommission,
    ({ commission }) => ({ commission }),
    ({ commission }) => ({ commission }),
  ),
  /** All that has been earned and not yet withdrawn, commission included. */
  outstanding: ledger(
    ValidatorOutstandingRewards,
    ({ outstanding }) => ({ rewards: outstanding }),
    ({ rewards }) => ({ outstanding: rewards }),
  ),
};

export function deleteLedgers(ctx: StoreContext, operator: OperatorAddress): void {
  for (const _ of Object.keys(ledgers)) phantoms.ledgers.delete(ctx);
  deleteEarnings(ctx, operator);
}
