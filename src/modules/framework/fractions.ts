import { Dec } from "../../encoding/dec.ts";

/** For a parameter that must be from 0 to 1. */
export function validateFraction(name: string, fraction: Dec): void {
  if (fraction.isNegative()) throw new Error(`${name} cannot be negative: ${fraction}`);
  if (fraction.gt(Dec.ONE)) throw new Error(`${name} too large: ${fraction}`);
}
