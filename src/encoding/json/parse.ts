import { endOf } from "../text.ts";
import { type Json, type JsonObject, jsonNumber } from "./value.ts";

export const MAX_DEPTH = 200;
/** A value takes many times the memory of its text. */
const MOST_VALUES = 1_000_000;
/** Twice a whole transaction. Reading a longer one as a number would take minutes. */
const LONGEST_VALUE = 2 ** 21;

// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
const UNESCAPED_RUN = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const BROKEN_UNICODE_ESCAPE = /\\u[\da-fA-F]*/y;
/** Matches as much of a number as there is. It is whole if it ends in a digit. */
const NUMBER = /-?(?:(?:0|[1-9]\d*)(?:\.\d*)?(?:(?<=\d)[eE][+-]?\d*)?)?/y;

export class JsonSyntaxError extends Error {
  /** The text without the place. */
  readonly reason: string;

  constructor(reason: string, before: string) {
    const { line, column } = endOf(before);
    super(`${reason} (line ${line}, column ${column})`);
    this.reason = reason;
  }
}

interface ParseOptions {
  /** Otherwise the last of a repeated key counts, as in the reference. */
  readonly refuseRepeatedKeys?: boolean;
  /** Limits how many values there are, and how long each is. */
  readonly isBounded?: boolean;
}

function quoteCharacter(code: number): string {
  const character = String.fromCodePoint(code);
  if (character === "'" || character === "\\") return `'\\${character}'`;
  if (!/\p{C}|(?! )\p{Z}/u.test(character)) return `'${character}'`;
  if (code >= 7 && code <= 13) return `'\\${"abtnvfr"[code - 7]}'`;
  const [letter, width] = code < 0x80 ? ["x", 2] : code <= 0xffff ? ["u", 4] : ["U", 8];
  return `'\\${letter}${code.toString(16).padStart(width, "0")}'`;
}

class Parser {
  readonly #text: string;
  readonly #options: ParseOptions;
  #at = 0;
  #values = 0;

  constructor(text: string, options: ParseOptions) {
    this.#text = text;
    this.#options = options;
  }

  document(): Json {
    const value = this.#value(0);
    if (this.#peek() !== undefined) throw this.#unexpected("after top-level value");
    return value;
  }

  #error(reason: string, at = this.#at): JsonSyntaxError {
    return new JsonSyntaxError(reason, this.#text.slice(0, at));
  }

  #unexpected(context: string): JsonSyntaxError {
    const code = this.#text.codePointAt(this.#at);
    return this.#error(
      code === undefined ? "unexpected end of JSON input" : `invalid character ${quoteCharacter(code)} ${context}`,
    );
  }

  /** Moves to the next character that is not white space. */
  #peek(): string | undefined {
    let code = this.#text.charCodeAt(this.#at);
    while (code === 32 || code === 10 || code === 13 || code === 9) code = this.#text.charCodeAt(++this.#at);
    return this.#text[this.#at];
  }

  #take(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#at++;
    return true;
  }

  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#text)) return false;
    this.#at = pattern.lastIndex;
    return true;
  }

  #textFrom(start: number, end = this.#at): string {
    if (!this.#options.isBounded || end - start <= LONGEST_VALUE) return this.#text.slice(start, end);
    throw this.#error(`a value is longer than ${LONGEST_VALUE} characters`, start);
  }

  #value(depth: number): Json {
    if (depth > MAX_DEPTH) throw this.#error(`JSON nests deeper than ${MAX_DEPTH} levels`);
    if (this.#options.isBounded && ++this.#values > MOST_VALUES) {
      throw this.#error(`the JSON has more than ${MOST_VALUES} values`);
    }
    switch (this.#peek()) {
      case '"':
        return this.#string();
      case "{":
        return this.#object(depth + 1);
      case "[":
        return this.#array(depth + 1);
      case "t":
        return this.#literal(true);
      case "f":
        return this.#literal(false);
      case "n":
        return this.#literal(null);
      default:
        return this.#number();
    }
  }

  #literal(value: boolean | null): Json {
    for (const letter of String(value)) {
      if (this.#text[this.#at] !== letter) throw this.#unexpected(`in literal ${value} (expecting '${letter}')`);
      this.#at++;
    }
    return value;
  }

  #number(): Json {
    const start = this.#at;
    this.#skip(NUMBER);
    const text = this.#textFrom(start);
    if (text === "") throw this.#unexpected("looking for beginning of value");
    if (text === "-") throw this.#unexpected("in numeric literal");
    if (text.endsWith(".")) throw this.#unexpected("after decimal point in numeric literal");
    if (!/\d$/.test(text)) throw this.#unexpected("in exponent of numeric literal");
    return jsonNumber(text);
  }

  #string(): string {
    const start = this.#at++;
    this.#skip(UNESCAPED_RUN);
    if (this.#text[this.#at] === '"') return this.#textFrom(start + 1, this.#at++);
    while (this.#skip(ESCAPE)) this.#skip(UNESCAPED_RUN);
    if (this.#skip(BROKEN_UNICODE_ESCAPE)) throw this.#unexpected("in \\u hexadecimal character escape");
    if (this.#skip(/\\/y)) throw this.#unexpected("in string escape code");
    if (this.#text[this.#at] !== '"') throw this.#unexpected("in string literal");
    const unescaped: string = JSON.parse(this.#textFrom(start, ++this.#at));
    return unescaped.toWellFormed();
  }

  #array(depth: number): Json[] {
    const items: Json[] = [];
    this.#at++;
    if (this.#take("]")) return items;
    do items.push(this.#value(depth));
    while (this.#take(","));
    if (!this.#take("]")) throw this.#unexpected("after array element");
    return items;
  }

  #object(depth: number): JsonObject {
    const members: Record<string, Json> = {};
    this.#at++;
    if (this.#take("}")) return members;
    do this.#member(members, depth);
    while (this.#take(","));
    if (!this.#take("}")) throw this.#unexpected("after object key:value pair");
    return members;
  }

  #member(members: Record<string, Json>, depth: number): void {
    if (this.#peek() !== '"') throw this.#unexpected("looking for beginning of object key string");
    const start = this.#at;
    const key = this.#string();
    if (this.#options.refuseRepeatedKeys && Object.hasOwn(members, key)) {
      throw this.#error(`the key ${JSON.stringify(key)} appears twice`, start);
    }
    if (!this.#take(":")) throw this.#unexpected("after object key");
    const value = this.#value(depth);
    // Assigning to this key would replace the object's prototype.
    if (key === "__proto__") Object.defineProperty(members, key, { value, enumerable: true, configurable: true });
    else members[key] = value;
  }
}

/** Unlike `JSON.parse`, this keeps every number exact, and says where a mistake is. */
export const parseJson = (text: string, options: ParseOptions = {}): Json => new Parser(text, options).document();

/** As `parseJson`, but an error is in Go's words alone, and does not say where the mistake is. */
export function parseJsonAsGo(text: string): Json {
  try {
    return parseJson(text);
  } catch (error) {
    throw error instanceof JsonSyntaxError ? new Error(error.reason) : error;
  }
}
