/** A sort order that, unlike `localeCompare`, is the same on every machine. */
export const ascending = <T extends string | number | bigint>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);

export const descending = <T extends string | number | bigint>(a: T, b: T): number => ascending(b, a);
