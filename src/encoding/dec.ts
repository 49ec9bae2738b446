import { Panic } from "../errors/chain-error.ts";
import { parseInteger } from "./integer.ts";

const PLACES = 18;
const UNIT = 10n ** BigInt(PLACES);
const HALF = UNIT / 2n;
const BOUND = 2n ** 256n * UNIT;
const NEGATIVE_BOUND = -BOUND;

/** Drops 18 digits, and rounds a half to the even neighbour. */
function roundHalfEven(value: bigint): bigint {
  if (value < 0n) return -roundHalfEven(-value);
  const whole = value / UNIT;
  const rest = value - whole * UNIT;
  return rest > HALF || (rest === HALF && whole % 2n === 1n) ? whole + 1n : whole;
}

function divide(dividend: bigint, divisor: bigint): bigint {
  if (divisor === 0n) throw new Panic("division by zero");
  return dividend / divisor;
}

/** An exact decimal with 18 places, which rounds as the SDK's does: half to even, unless a method says otherwise. */
export class Dec {
  static readonly ZERO = new Dec(0n);
  static readonly ONE = new Dec(UNIT);
  static readonly SMALLEST = new Dec(1n);

  /** The value times 10^18. */
  readonly atomics: bigint;

  private constructor(atomics: bigint) {
    if (atomics >= BOUND || atomics <= NEGATIVE_BOUND) throw new Panic("Int overflow");
    this.atomics = atomics;
  }

  static fromAtomics(atomics: bigint): Dec {
    return new Dec(atomics);
  }

  static fromInteger(value: bigint | number): Dec {
    return new Dec(BigInt(value) * UNIT);
  }

  static fromString(text: string): Dec {
    const negative = text.startsWith("-");
    const unsigned = negative ? text.slice(1) : text;
    if (unsigned === "") throw new Error("decimal string cannot be empty");
    const [whole = "", fraction, ...extra] = unsigned.split(".");
    if (extra.length > 0) throw new Error("invalid decimal string");
    if (fraction === "" || whole === "") throw new Error("invalid decimal length");
    const spare = PLACES - (fraction?.length ?? 0);
    if (spare < 0) {
      throw new Error(`value '${unsigned}' exceeds max precision by ${spare} decimal places: max precision ${PLACES}`);
    }
    const digits = whole + (fraction ?? "") + "0".repeat(spare);
    const atomics = parseInteger(digits);
    if (atomics === undefined) throw new Error(`failed to set decimal string with base 10: ${digits}`);
    if (atomics >= BOUND || atomics <= NEGATIVE_BOUND) throw new Error("out of range: invalid decimal string");
    return new Dec(negative ? -atomics : atomics);
  }

  /** Always with all 18 places. */
  toString(): string {
    const digits = this.abs()
      .atomics.toString()
      .padStart(PLACES + 1, "0");
    return `${this.isNegative() ? "-" : ""}${digits.slice(0, -PLACES)}.${digits.slice(-PLACES)}`;
  }

  add(other: Dec): Dec {
    return new Dec(this.atomics + other.atomics);
  }

  sub(other: Dec): Dec {
    return new Dec(this.atomics - other.atomics);
  }

  abs(): Dec {
    return this.isNegative() ? new Dec(-this.atomics) : this;
  }

  mul(other: Dec): Dec {
    return new Dec(roundHalfEven(this.atomics * other.atomics));
  }

  mulTruncate(other: Dec): Dec {
    return new Dec((this.atomics * other.atomics) / UNIT);
  }

  mulInt(factor: bigint): Dec {
    return new Dec(this.atomics * factor);
  }

  quo(divisor: Dec): Dec {
    return new Dec(roundHalfEven(divide(this.atomics * UNIT * UNIT, divisor.atomics)));
  }

  quoTruncate(divisor: Dec): Dec {
    return new Dec(divide(this.atomics * UNIT, divisor.atomics));
  }

  /** For operands that are not negative. */
  quoRoundUp(divisor: Dec): Dec {
    return new Dec(divide(this.atomics * UNIT + divisor.atomics - 1n, divisor.atomics));
  }

  /** Truncates. */
  quoInt(divisor: bigint): Dec {
    return new Dec(divide(this.atomics, divisor));
  }

  truncate(): bigint {
    return this.atomics / UNIT;
  }

  round(): bigint {
    return roundHalfEven(this.atomics);
  }

  ceil(): bigint {
    return this.atomics % UNIT > 0n ? this.truncate() + 1n : this.truncate();
  }

  min(other: Dec): Dec {
    return this.lt(other) ? this : other;
  }

  max(other: Dec): Dec {
    return this.lt(other) ? other : this;
  }

  isZero(): boolean {
    return this.atomics === 0n;
  }

  isNegative(): boolean {
    return this.atomics < 0n;
  }

  isPositive(): boolean {
    return this.atomics > 0n;
  }

  equals(other: Dec): boolean {
    return this.atomics === other.atomics;
  }

  lt(other: Dec): boolean {
    return this.atomics < other.atomics;
  }

  lte(other: Dec): boolean {
    return this.atomics <= other.atomics;
  }

  gt(other: Dec): boolean {
    return this.atomics > other.atomics;
  }

  gte(other: Dec): boolean {
    return this.atomics >= other.atomics;
  }
}
