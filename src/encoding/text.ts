import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import { attempt } from "../errors/attempt.ts";
import { ExplainedError } from "../errors/explained-error.ts";

const LINE_BREAK = /\r\n?|\n/;

/** The lines of a text, however its system ends them. */
export const splitLines = (text: string): string[] => text.split(LINE_BREAK);

/** The line and column just after a text, counted from 1. It makes no list, which a large file would not leave room for. */
export function endOf(text: string): { line: number; column: number } {
  let [line, column, previous] = [1, 1, ""];
  for (const character of text) {
    if (character !== "\r" && character !== "\n") column++;
    else if (previous !== "\r" || character !== "\n") [line, column] = [line + 1, 1];
    previous = character;
  }
  return { line, column };
}

/**
 * Text from UTF-8, or from UTF-16 with a byte-order mark. With `stream`, the bytes may end within a character.
 * An error never quotes them.
 */
export function decodeText(bytes: Uint8Array, { stream = false } = {}): string {
  const encoding = getBOMEncoding(bytes) ?? "utf-8";
  const text = attempt(() => new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream }));
  if (text === undefined || text.includes("\0")) throw notText(bytes, encoding);
  return text;
}

const CODE_PAGE = "The file may be in a code page such as Windows-1252, and its bytes do not say which.";

/** Says where the bytes first go wrong. */
function notText(bytes: Uint8Array, encoding: string): ExplainedError {
  const damaged = new TextDecoder(encoding).decode(bytes);
  const at = damaged.search(/[\0\ufffd]/);
  const [fault, cause] =
    damaged[at] === "\0"
      ? ["has a NUL character", "It may be UTF-16 with no byte-order mark, or not text at all."]
      : [`is not valid ${encoding.toUpperCase()}`, encoding === "utf-8" ? CODE_PAGE : "It may be cut short."];
  return new ExplainedError(`line ${endOf(damaged.slice(0, at)).line} ${fault}`, [`${cause} Save it as UTF-8.`]);
}
