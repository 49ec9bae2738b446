import { decodeMessage, encodeMessage, zeroOf } from "./binary.ts";
import type { AminoOptions, Field, Fields, MessageType, ShortField } from "./descriptor.ts";

/** Every type that has been defined, by type URL. `registry.ts` makes sure that this is all of them. */
export const definedTypes = new Map<string, MessageType<object>>();

function fieldOf([number, name, property, kind, traits]: ShortField): Field {
  const typing = typeof kind === "string" ? { kind } : { kind: "message", type: kind };
  return { number, name, property, ...typing, ...traits } as Field;
}

// The casts here are where the generator's promise is taken: that `T` has the shape which its fields describe.
class DescribedMessage<T extends object> implements MessageType<T> {
  // Every start makes hundreds, and plain assignments are quicker than a class's own fields.
  declare readonly typeUrl: string;
  declare readonly amino: AminoOptions | undefined;
  declare private readonly describe: (() => readonly ShortField[]) | undefined;
  declare private described: readonly Field[] | undefined;

  constructor(typeUrl: string, describe?: () => readonly ShortField[], amino?: AminoOptions) {
    this.typeUrl = typeUrl;
    this.amino = amino;
    this.describe = describe;
    this.described = undefined;
  }

  get name(): string {
    return this.typeUrl.slice(1);
  }

  get fields(): readonly Field[] {
    this.described ??= this.describe?.().map(fieldOf) ?? [];
    return this.described;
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
  typeUrl: string,
  describe?: () => readonly ShortField[],
  amino?: AminoOptions,
): MessageType<T> {
  const type = new DescribedMessage<T>(typeUrl, describe, amino);
  definedTypes.set(typeUrl, type);
  return type;
}
