import type { Commission, CommissionRates } from "#proto/cosmos/staking";
import { Dec } from "../../encoding/dec.ts";
import { DAY, type Time } from "../../encoding/time.ts";
import { errors } from "./errors.ts";

export function validateCommissionRates({ rate, maxRate, maxChangeRate }: CommissionRates): void {
  if (maxRate.isNegative()) throw errors.commissionNegative();
  if (maxRate.gt(Dec.ONE)) throw errors.commissionHuge();
  if (rate.isNegative()) throw errors.commissionNegative();
  if (rate.gt(maxRate)) throw errors.commissionAboveMax();
  if (maxChangeRate.isNegative()) throw errors.changeRateNegative();
  if (maxChangeRate.gt(maxRate)) throw errors.changeRateAboveMax();
}

/** Once a day, a rate may fall by any amount, or rise by up to the step that the validator promised. */
export function changeCommission({ commissionRates, updateTime }: Commission, rate: Dec, now: Time): Commission {
  if (now - updateTime < DAY) throw errors.commissionTooSoon();
  if (rate.gt(commissionRates.maxRate)) throw errors.commissionAboveMax();
  if (rate.sub(commissionRates.rate).gt(commissionRates.maxChangeRate)) throw errors.commissionStepTooLarge();
  return { commissionRates: { ...commissionRates, rate }, updateTime: now };
}
