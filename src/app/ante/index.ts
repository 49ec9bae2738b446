import type { TxStep } from "../../modules/framework/tx-step.ts";
import { refuseRedundantRelay } from "../../modules/ibc/redundancy.ts";
import type { AppContext } from "../context.ts";
import { requireNodePrice, takeFee } from "./fee.ts";
import { chargeForSize, checkBlockGasLimit, checkFee, checkMemo, checkTimeoutHeight, countSignatures } from "./form.ts";
import { authenticate, openImpersonatedAccounts } from "./signatures.ts";

/** The reference's steps. A chain's own `screens` come before its checks of form. */
export const referenceAnte = <C extends AppContext>(...screens: readonly TxStep<C>[]): TxStep<C>[] => [
  checkBlockGasLimit,
  ...screens,
  checkFee,
  countSignatures,
  checkTimeoutHeight,
  checkMemo,
  chargeForSize,
  openImpersonatedAccounts,
  takeFee(requireNodePrice),
  authenticate,
  refuseRedundantRelay,
];
