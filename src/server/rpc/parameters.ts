import { fromBase64, fromHex, fromUtf8, NO_BYTES, toUtf8 } from "../../encoding/bytes.ts";
import { parseInteger } from "../../encoding/integer.ts";
import { parseJsonAsGo } from "../../encoding/json/parse.ts";
import { wrongKind } from "../../encoding/json/scalars.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import type { Json } from "../../encoding/json/value.ts";
import type { Search } from "../../node/node.ts";

/** One kind of parameter, in both of the ways in which CometBFT takes it. */
export interface Parameter<T> {
  readonly absent: T;
  fromJson(json: Json): T;
  fromUrl(text: string): T;
}

function stringOf(json: Json, goType = "string"): string {
  if (typeof json !== "string") throw wrongKind(json, goType);
  return json;
}

function readInteger(text: string, isQuoted: boolean): bigint {
  const value = isQuoted ? parseInteger(text) : undefined;
  if (value !== undefined && value === BigInt.asIntN(64, value)) return value;
  if (!isQuoted) throw new Error(`invalid 64-bit integer encoding ${JSON.stringify(text)}, expected string`);
  throw new Error(`${JSON.stringify(text)} is not a 64-bit integer`);
}

/** In a URL, bytes and text are either `0x` and hex, or in double quotes. */
const bytesInUrl = (text: string): Uint8Array =>
  /^0x/i.test(text) ? fromHex(text.slice(2)) : toUtf8(stringOf(parseJsonAsGo(text)));

export const integer: Parameter<bigint | undefined> = {
  absent: undefined,
  fromJson: (json) => (typeof json === "string" ? readInteger(json, true) : readInteger(stringifyJson(json), false)),
  fromUrl: (text) => readInteger(text.replace(/^"(.*)"$/, "$1"), /^(-?\d+|".*")$/.test(text)),
};

export const text: Parameter<string> = {
  absent: "",
  fromJson: (json) => stringOf(json),
  fromUrl: (given) => fromUtf8(bytesInUrl(given)),
};

export const flag: Parameter<boolean> = {
  absent: false,
  fromJson(json) {
    if (typeof json !== "boolean") throw wrongKind(json, "bool");
    return json;
  },
  fromUrl: (given) => flag.fromJson(parseJsonAsGo(given)),
};

export const base64Bytes: Parameter<Uint8Array> = {
  absent: NO_BYTES,
  fromJson: (json) => fromBase64(stringOf(json, "[]uint8")),
  fromUrl: bytesInUrl,
};

export const hexBytes: Parameter<Uint8Array> = { ...base64Bytes, fromJson: (json) => fromHex(stringOf(json)) };

/** The parameters of a method that answers a page at a time. */
export const paging = { page: integer, per_page: integer };

interface PageAsked {
  readonly page: bigint | undefined;
  readonly per_page: bigint | undefined;
}

export const pageAsked = ({ page = 1n, per_page = 0n }: PageAsked) => ({
  page: Number(page),
  perPage: Number(per_page),
});

export const searchAsked = (asked: PageAsked & { query: string; order_by: string }): Search => ({
  ...pageAsked(asked),
  query: asked.query,
  orderBy: asked.order_by,
});
