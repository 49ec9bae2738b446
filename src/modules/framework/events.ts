import type { Event, EventAttribute } from "#proto/tendermint/abci";

type Value = string | number | bigint | boolean;
type Pairs = readonly (readonly [string, Value])[];

/** In order. An `undefined` value is left out. The list form is for keys that repeat. */
export type Attributes = Readonly<Record<string, Value | undefined>> | Pairs;

const isList = (attributes: Attributes): attributes is Pairs => Array.isArray(attributes);
const attribute = (key: string, value: Value): EventAttribute => ({ key, value: String(value), index: true });

export function createEvent(type: string, attributes: Attributes): Event {
  if (isList(attributes)) return { type, attributes: attributes.map(([key, value]) => attribute(key, value)) };
  const present: EventAttribute[] = [];
  for (const key in attributes) if (attributes[key] !== undefined) present.push(attribute(key, attributes[key]));
  return { type, attributes: present };
}

/** The events, each with one more attribute at its end. */
export function withAttribute(events: readonly Event[], key: string, value: Value): Event[] {
  const added = attribute(key, value);
  return events.map(({ type, attributes }) => ({ type, attributes: [...attributes, added] }));
}

export const attributeOf = (event: Event, key: string): string | undefined =>
  event.attributes.find((each) => each.key === key)?.value;
