// The three kinds of allowance, behind one interface.
import { AllowedMsgAllowance, BasicAllowance, PeriodicAllowance } from "#proto/cosmos/feegrant";
import { amountOf, areValidCoins, type Coins, coversCoins, formatCoins, subtractCoins } from "../../encoding/coins.ts";
import { type Any, pack, unpack } from "../../encoding/protobuf/any.ts";
import type { Time } from "../../encoding/time.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import type { Context } from "../framework/context.ts";
import { errors } from "./errors.ts";

export interface Allowance {
  readonly expiration: Time | undefined;
  validate(): void;
  /** Gives what is left after this fee, or nothing if that was the last of it. */
  spend(ctx: Context, fee: Coins, messages: readonly Any[]): Any | undefined;
}

/** For each type that is allowed, and each message that is looked up among them. */
const LOOKUP_GAS = 10;

function less(limit: Coins, fee: Coins, name: string): Coins {
  if (!coversCoins(limit, fee)) throw errors.limitExceeded(name);
  return subtractCoins(limit, fee);
}

function validateBasic({ spendLimit, expiration }: BasicAllowance): void {
  if (!areValidCoins(spendLimit)) throw sdkErrors.invalidCoins(`send amount is invalid: ${formatCoins(spendLimit)}`);
  if (expiration !== undefined && expiration < 0n) throw errors.invalidDuration("expiration time cannot be negative");
}

function requireUnexpired(ctx: Context, { expiration }: BasicAllowance, name: string): void {
  if (expiration !== undefined && expiration < ctx.block.time) throw errors.expired(name);
}

function spendBasic(basic: BasicAllowance, fee: Coins, name: string): BasicAllowance | undefined {
  if (basic.spendLimit.length === 0) return basic;
  const spendLimit = less(basic.spendLimit, fee, name);
  return spendLimit.length > 0 ? { ...basic, spendLimit } : undefined;
}

const basicAllowance = (basic: BasicAllowance): Allowance => ({
  expiration: basic.expiration,
  validate: () => validateBasic(basic),
  spend(ctx, fee) {
    requireUnexpired(ctx, basic, "basic allowance");
    const left = spendBasic(basic, fee, "basic allowance");
    return left && pack(BasicAllowance, left);
  },
});

function validatePeriodic({ basic, period, periodSpendLimit, periodCanSpend }: PeriodicAllowance): void {
  const { invalidCoins } = sdkErrors;
  validateBasic(basic);
  if (!areValidCoins(periodSpendLimit)) throw invalidCoins(`spend amount is invalid: ${formatCoins(periodSpendLimit)}`);
  if (periodSpendLimit.length === 0) throw invalidCoins("spend limit must be positive");
  if (!areValidCoins(periodCanSpend)) throw invalidCoins(`can spend amount is invalid: ${formatCoins(periodCanSpend)}`);
  if (basic.spendLimit.length > 0 && periodSpendLimit.some(({ denom }) => amountOf(basic.spendLimit, denom) === 0n)) {
    throw invalidCoins("period spend limit has different currency than basic spend limit");
  }
  if (period < 0n) throw errors.invalidDuration("negative clock step");
}

/** Periods follow on from each other while the allowance is in use. After a longer pause, one starts now. */
function inPeriodOf(now: Time, periodic: PeriodicAllowance): PeriodicAllowance {
  const { basic, period, periodSpendLimit, periodReset } = periodic;
  if (now < periodReset) return periodic;
  const isRunningOut = basic.spendLimit.length > 0 && !coversCoins(basic.spendLimit, periodSpendLimit);
  const start = now > periodReset + period ? now : periodReset;
  return {
    ...periodic,
    periodCanSpend: isRunningOut ? basic.spendLimit : periodSpendLimit,
    periodReset: start + period,
  };
}

const periodicAllowance = (periodic: PeriodicAllowance): Allowance => ({
  expiration: periodic.basic.expiration,
  validate: () => validatePeriodic(periodic),
  spend(ctx, fee) {
    requireUnexpired(ctx, periodic.basic, "absolute limit");
    const current = inPeriodOf(ctx.block.time, periodic);
    const periodCanSpend = less(current.periodCanSpend, fee, "period limit");
    const basic = spendBasic(periodic.basic, fee, "absolute limit");
    return basic && pack(PeriodicAllowance, { ...current, basic, periodCanSpend });
  },
});

function filteredAllowance({ allowance: packed, allowedMessages }: AllowedMsgAllowance): Allowance {
  if (!packed) throw errors.noAllowance("allowance should not be empty");
  const inner = readAllowance(packed);
  return {
    expiration: inner.expiration,
    validate() {
      if (allowedMessages.length === 0) throw errors.noMessages("allowed messages shouldn't be empty");
      inner.validate();
    },
    spend(ctx, fee, messages) {
      const stray = messages.findIndex(({ typeUrl }) => !allowedMessages.includes(typeUrl));
      ctx.gas.consume(LOOKUP_GAS * (allowedMessages.length + (stray < 0 ? messages.length : stray + 1)), "check msg");
      if (stray >= 0) throw errors.messageNotAllowed("message does not exist in allowed messages");
      const allowance = inner.spend(ctx, fee, messages);
      return allowance && pack(AllowedMsgAllowance, { allowance, allowedMessages });
    },
  };
}

export function readAllowance(packed: Any | undefined): Allowance {
  const basic = unpack(BasicAllowance, packed);
  if (basic) return basicAllowance(basic);
  const periodic = unpack(PeriodicAllowance, packed);
  if (periodic) return periodicAllowance(periodic);
  const filtered = unpack(AllowedMsgAllowance, packed);
  if (filtered) return filteredAllowance(filtered);
  throw errors.noAllowance("failed to get allowance");
}
