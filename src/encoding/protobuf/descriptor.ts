/** `int` and `dec` are the exact numbers; `timestamp` and `duration` are nanoseconds in a bigint. */
export type ScalarKind =
  | "string"
  | "bytes"
  | "bool"
  | "int32"
  | "uint32"
  | "int64"
  | "uint64"
  | "sfixed64"
  | "double"
  | "int"
  | "dec"
  | "timestamp"
  | "duration";

/** The Cosmos SDK that a daemon is built on: 0.50 for the reference, and 0.53 for gaiad. */
export type Sdk = "0.50" | "0.53";

interface FieldBase {
  readonly number: number;
  /** As the .proto file and JSON spell it. */
  readonly name: string;
  /** As TypeScript spells it. */
  readonly property: string;
  readonly repeated?: true;
  /** May be `undefined`, and is written whenever it is not. Other fields read as their zero value when absent. */
  readonly optional?: true;
  readonly oneof?: string;
  // From here on, the options of proto/icsd/options.proto.
  readonly signer?: true;
  readonly operator?: true;
  readonly hex?: true;
  readonly recent?: true;
  readonly aminoEmpty?: "KEEP" | "LIST";
  readonly aminoKey?: string;
  readonly aminoCase?: string;
}

export type Field = FieldBase &
  (
    | { readonly kind: ScalarKind }
    | { readonly kind: "enum"; readonly type: EnumType }
    | { readonly kind: "message"; readonly type: MessageType<object> }
  );

/** A field as the generator writes it. Every start reads thousands, so they are short. */
export type ShortField = readonly [
  number: number,
  name: string,
  property: string,
  kind: ScalarKind | "enum" | MessageType<object>,
  traits?: object,
];

/** A message as code that walks descriptors sees it. */
export type Fields = Record<string, unknown>;

export interface AminoOptions {
  readonly name: string;
  readonly layout?: "KEY" | "MODULE_ACCOUNT" | "MULTISIG";
}

export interface MessageType<T> {
  readonly name: string;
  readonly typeUrl: string;
  readonly amino: AminoOptions | undefined;
  /** In the order of their declaration, which is JSON's order. */
  readonly fields: readonly Field[];
  /** Fills the fields that are left out with zero values. */
  create(fields?: Partial<T>): T;
  encode(message: T): Uint8Array;
  /** Passes over unknown fields. Bytes in the result share memory with the input. */
  decode(bytes: Uint8Array): T;
}

export interface EnumType {
  readonly name: string;
  /** By their names in the .proto file. */
  readonly values: Readonly<Record<string, number>>;
}

/** A value with no name is shown as its number. */
export const enumName = (type: EnumType, value: number): string =>
  Object.keys(type.values).find((name) => type.values[name] === value) ?? String(value);

export interface Method<Request = object, Response = object> {
  /** `/package.Service/Method` */
  readonly path: string;
  readonly request: MessageType<Request>;
  readonly response: MessageType<Response>;
  /** The REST route, where `{field}` stands for one segment of the path and `{field=**}` for several. */
  readonly get?: string;
  /** The REST route that takes the whole request as its body. */
  readonly post?: string;
}

export type Service = Readonly<Record<string, Method>>;

export type RequestOf<M> = M extends { readonly request: MessageType<infer Request> } ? Request : never;
export type ResponseOf<M> = M extends { readonly response: MessageType<infer Response> } ? Response : never;
