import type { Event } from "#proto/tendermint/abci";

type Value = string | number | bigint | boolean;

/** In order. An `undefined` value is left out. The list form is for keys that repeat. */
export type Attributes = Readonly<Record<string, Value | undefined>> | readonly (readonly [string, Value])[];

export function createEvent(type: string, attributes: Attributes): Event {
  const pairs: readonly (readonly [string, Value | undefined])[] = Array.isArray(attributes)
    ? attributes
    : Object.entries(attributes);
  const present = pairs.filter(([, value]) => value !== undefined);
  return { type, attributes: present.map(([key, value]) => ({ key, value: String(value), index: true })) };
}

/** The events, each with one more attribute at its end. */
export function withAttribute(events: readonly Event[], key: string, value: Value): Event[] {
  const added = { key, value: String(value), index: true };
  return events.map(({ type, attributes }) => ({ type, attributes: [...attributes, added] }));
}

export const attributeOf = (event: Event, key: string): string | undefined =>
  event.attributes.find((attribute) => attribute.key === key)?.value;
