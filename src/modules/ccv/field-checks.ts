import { Dec } from "../../encoding/dec.ts";
import type { Duration } from "../../encoding/time.ts";
import { type ErrorKind, failingAs } from "../../errors/chain-error.ts";

/** Runs the checks in order. The first that fails is reported as an error of `kind`, under its label. */
export function checkFields(kind: ErrorKind, checks: Readonly<Record<string, () => unknown>>): void {
  for (const [label, check] of Object.entries(checks)) failingAs(kind, label, check);
}

export function checkPositive(value: bigint): void {
  if (value <= 0n) throw new Error("int must be positive");
}

export function checkDuration(duration: Duration): void {
  if (duration <= 0n) throw new Error("duration must be positive");
}

/** From 0 to 1, both included. */
export function checkFraction(written: Dec | string): void {
  const fraction = typeof written === "string" ? Dec.fromString(written) : written;
  if (fraction.isNegative()) throw new Error(`param cannot be negative, got ${written}`);
  if (fraction.gt(Dec.ONE)) throw new Error(`param cannot be greater than 1, got ${written}`);
}

export function checkPositiveFraction(written: string): void {
  checkFraction(written);
  if (Dec.fromString(written).isZero()) throw new Error(`param cannot be zero, got ${written}`);
}
