import { decodeMessage, encodeMessage, zeroOf } from "./binary.ts";
import type { AminoOptions, Field, Fields, MessageType, ShortField } from "./descriptor.ts";

/** Every type that has been defined, by type URL. `registry.ts` makes sure that this is all of them. */
export const definedTypes = new Map<string, MessageType<object>>();

// The casts here are where the generator's promise is taken: that `T` has the shape which its fields describe.
class DescribedMessage<T extends object> implements MessageType<T> {
  readonly name: string;
  readonly typeUrl: string;
  readonly amino: AminoOptions | undefined;
  readonly #describe: () => readonly ShortField[];
  #fields: readonly Field[] | undefined;

  constructor(name: string, describe: () => readonly ShortField[], amino: AminoOptions | undefined) {
    this.name = name;
    this.typeUrl = `/${name}`;
    this.amino = amino;
    this.#describe = describe;
  }

  get fields(): readonly Field[] {
    this.#fields ??= this.#describe().map(
      ([number, name, property, kind, traits]) => ({ number, name, property, kind, ...traits }) as Field,
    );
    return this.#fields;
  }

  create(fields: Partial<T> = {}): T {
    const message = { ...zeroOf(this) };
    for (const property in fields) if (fields[property] !== undefined) message[property] = fields[property];
    return message as T;
  }

  encode(message: T): Uint8Array {
    return encodeMessage(this, message as Fields);
  }

  decode(bytes: Uint8Array): T {
    return decodeMessage(this, bytes) as T;
  }
}

/** Fields are described on first use, so a command pays only for the types that it touches. */
export function message<T extends object>(
  name: string,
  describe: () => readonly ShortField[],
  amino?: AminoOptions,
): MessageType<T> {
  const type = new DescribedMessage<T>(name, describe, amino);
  definedTypes.set(type.typeUrl, type);
  return type;
}
