import { isUtf8 } from "node:buffer";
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

function notText(reason: string, cause: string): ExplainedError {
  return new ExplainedError(reason, [`${cause} Save it as UTF-8.`]);
}

function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  // Latin-1 gives each byte one character, so a line's bytes can be had back from it.
  const line = splitLines(bytes.toString("latin1")).findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
  throw notText(
    `line ${line} is not valid UTF-8`,
    "The file may be in a code page such as Windows-1252, and its bytes do not say which.",
  );
}

function decodeUtf16(bytes: Buffer, order: "le" | "be"): string {
  try {
    return new TextDecoder(`utf-16${order}`, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw notText(
      "the text is not valid UTF-16",
      "The file starts as UTF-16, but is cut short or goes on in another way.",
    );
  }
}

/** Without a byte-order mark, UTF-16 is known by the zero half of its first character, which is always ASCII here. */
function decode(bytes: Buffer): string {
  const start = bytes.toString("hex", 0, 4);
  if (/^(fffe0000|0000feff|..000000|000000..)/.test(start))
    throw notText("the file is not text", "It is binary, or UTF-32.");
  if (/^(fffe|..00)/.test(start)) return decodeUtf16(bytes, "le");
  return /^(feff|00..)/.test(start) ? decodeUtf16(bytes, "be") : decodeUtf8(bytes);
}

/** A file's text, from UTF-8 or UTF-16, without its byte-order mark. An error never quotes the file. */
export const decodeText = (bytes: Buffer): string => decode(bytes).replace(/^\ufeff+/, "");
