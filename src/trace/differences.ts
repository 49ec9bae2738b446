/** What a step expects of a chain, and what the chain has, in a form that can be compared and shown. */
export type Value = string | bigint | boolean | undefined | readonly string[] | { readonly [key: string]: Value };

export interface Difference {
  /** Such as `provi.ValPowers.alice`. */
  readonly path: string;
  readonly expected: string;
  readonly actual: string;
}

const isTable = (value: Value): value is { readonly [key: string]: Value } =>
  typeof value === "object" && !Array.isArray(value);

function show(value: Value): string {
  if (value === undefined) return "nothing";
  if (typeof value === "bigint") return String(value);
  if (!isTable(value)) return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([key, member]) => `${key}: ${show(member)}`)
    .join(", ")}}`;
}

/** Tables are compared member by member, and anything else whole. */
export function differences(path: string, expected: Value, actual: Value): Difference[] {
  if (isTable(expected) && isTable(actual)) {
    const keys = new Set([...Object.keys(expected), ...Object.keys(actual)]);
    return [...keys].flatMap((key) => differences(`${path}.${key}`, expected[key], actual[key]));
  }
  return show(expected) === show(actual) ? [] : [{ path, expected: show(expected), actual: show(actual) }];
}
