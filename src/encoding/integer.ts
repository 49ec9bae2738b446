export const MAX_INT64 = 2n ** 63n - 1n;
export const MAX_UINT64 = 2n ** 64n - 1n;
const INT_BOUND = 2n ** 256n;

export const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const sum = (values: readonly bigint[]): bigint => values.reduce((total, value) => total + value, 0n);

/** Whether the SDK's `Int`, which holds 256 bits and a sign, can hold the value. */
export const fitsInt = (value: bigint): boolean => value < INT_BOUND && value > -INT_BOUND;

/** Decimal digits with an optional sign. `BigInt` alone would also take blanks, an empty string and hex. */
export const parseInteger = (text: string): bigint | undefined => (/^[+-]?\d+$/.test(text) ? BigInt(text) : undefined);

export function parseUint64(text: string): bigint | undefined {
  const value = /^\d+$/.test(text) ? BigInt(text) : undefined;
  return value !== undefined && value <= MAX_UINT64 ? value : undefined;
}

const GO_INTEGER = /^([+-]?)(0x(?:_?[\da-f])+|0b(?:_?[01])+|0o?(?:_?[0-7])+|0|[1-9](?:_?\d)*)$/i;

/** An integer as Go source spells one: also `0x1f`, `0b11`, `1_000`, and octal after a leading zero. */
export function parseIntegerLiteral(text: string): bigint | undefined {
  const [, sign, digits] = GO_INTEGER.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const magnitude = BigInt(digits.replaceAll("_", "").replace(/^0(?=\d)/, "0o"));
  return sign === "-" ? -magnitude : magnitude;
}
