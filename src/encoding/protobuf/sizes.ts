// How many bytes fields take on the wire, for messages that are priced and never built. Their numbers are below 16.

const TAG_BYTES = 1;

const varintSize = (value: bigint | number): number => Math.ceil(value.toString(2).length / 7);

/** A field that holds a number above zero. */
export const sizeOfNumberField = (value: bigint): number => TAG_BYTES + varintSize(value);

/** Fields that each hold text or a message, of these lengths. */
export const sizeOfFields = (lengths: readonly number[]): number =>
  lengths.reduce((total, length) => total + TAG_BYTES + varintSize(length) + length, 0);

/** Fields that each hold one of these texts, which are ASCII. */
export const sizeOfTexts = (texts: readonly string[]): number => sizeOfFields(texts.map(({ length }) => length));
