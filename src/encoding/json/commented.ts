// JSON as people write it: with comments, and a comma after the last item.
import { createScanner, findNodeAtLocation, type Node, parseTree } from "jsonc-parser";
import { endOf } from "../text.ts";
import { JsonSyntaxError, parseJson } from "./parse.ts";
import type { Json } from "./value.ts";

/** What the scanner does not know: a shell's comment, and the spaces that a web page or a word processor puts in. */
const FOREIGN_FILLER = /#[^\r\n]*|\s+/y;

/** The same text with spaces for all that plain JSON lacks, so that everything keeps its line and column. */
function asPlainJson(text: string): string {
  const plain = Buffer.from(text, "utf16le");
  const blank = (part: string, at: number) =>
    plain.write(
      part.replace(/[^\r\n]+/g, (run) => " ".repeat(run.length)),
      2 * at,
      "utf16le",
    );
  const scanner = createScanner(text);
  function tokenAt(at: number): string {
    FOREIGN_FILLER.lastIndex = at;
    const [filler] = FOREIGN_FILLER.exec(text) ?? [];
    if (filler) return filler;
    scanner.setPosition(at);
    scanner.scan();
    const token = text.slice(at, scanner.getPosition());
    // It takes such filler for a part of the `true`, `false` or `null` before it.
    return /^[a-z]+(?=[#\s])/.exec(token)?.[0] ?? token;
  }
  let [at, previous, commaAt] = [0, "", -1];
  for (let token = ""; at < text.length; at += token.length) {
    token = tokenAt(at);
    if (/^([#\s]|\/\/|\/\*.*\*\/)/s.test(token)) blank(token, at);
    else {
      if (commaAt >= 0 && (token === "]" || token === "}")) blank(",", commaAt);
      [previous, commaAt] = [token, token === "," && !/^[[{:,]/.test(previous) ? at : -1];
    }
  }
  return plain.toString("utf16le");
}

/** The values are `parseJson`'s, which keeps numbers exact and refuses in Go's words. Most files need no more. */
export function parseCommentedJson(text: string, { isBounded = false } = {}): Json {
  const options = { refuseRepeatedKeys: true, isBounded };
  try {
    return parseJson(text, options);
  } catch (error) {
    if (!(error instanceof JsonSyntaxError && error.reason.startsWith("invalid character"))) throw error;
    return parseJson(asPlainJson(text), options);
  }
}

/** Finds the line on which a member or an item starts. That takes a second reading, put off until it is asked for. */
export function lineFinderOf(text: string): (keys: readonly (string | number)[]) => number | undefined {
  let [plain, root] = ["", undefined as Node | undefined];
  return (keys) => {
    // The parser keeps a run of blanks as a string that it builds a character at a time.
    plain ||= asPlainJson(text).replace(/ {256} */g, " ");
    root ??= parseTree(plain);
    const value = root && findNodeAtLocation(root, [...keys]);
    const entry = value?.parent?.type === "property" ? value.parent : value;
    return entry?.parent && endOf(plain.slice(0, entry.offset)).line;
  };
}
