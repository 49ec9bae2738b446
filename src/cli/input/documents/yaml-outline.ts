import {
  type ErrorCode,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  parseDocument,
  type Scalar,
  visit,
  type YAMLMap,
} from "yaml";
import { MAX_DEPTH } from "../../../encoding/json/parse.ts";
import { type Json, jsonNumber } from "../../../encoding/json/value.ts";
import { MEBIBYTE, tooLarge } from "../../../home/files.ts";
import type { Key, Outline } from "./outline.ts";

const LARGEST_YAML = 4 * MEBIBYTE;
/** The parser keeps hundreds of bytes for each word, mark and gap. */
const MOST_TOKENS = 300_000;
/** An alias repeats what it names, so a few lines can stand for more than memory holds. */
const MOST_REPEATED_VALUES = 10_000;

/** The library's own messages may quote the file, and a file may hold a secret. */
const REASONS: Partial<Record<ErrorCode, string>> = {
  BAD_INDENT: "the indentation is wrong, or a bracket is not closed",
  BLOCK_AS_IMPLICIT_KEY: 'the indentation is wrong, or a value with ": " in it needs quotes',
  MISSING_CHAR: "a quote, a comma or a colon is missing",
  MULTIPLE_DOCS: "a second document starts here",
  RESOURCE_EXHAUSTION: `it nests deeper than ${MAX_DEPTH} levels`,
  TAB_AS_INDENT: "a tab cannot indent",
  TAG_RESOLVE_FAILED: "tags are not read",
};

/** Only what JSON would call a number is one, so `0123`, `no` and `1:30` stay as they were written. */
function scalarValue({ value, type, tag }: Scalar): Json {
  const text = String(value ?? "");
  if (type !== "PLAIN" || tag) return text;
  if (/^(|~|null|Null|NULL)$/.test(text)) return null;
  if (/^(true|True|TRUE|false|False|FALSE)$/.test(text)) return /^t/i.test(text);
  return /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/.test(text) ? jsonNumber(text) : text;
}

class YamlReader {
  readonly lines = new Map<unknown, Map<Key, number>>();
  readonly #counter: LineCounter;
  readonly #targets: ReadonlyMap<unknown, unknown>;
  #repeated = 0;

  constructor(counter: LineCounter, targets: ReadonlyMap<unknown, unknown>) {
    this.#counter = counter;
    this.#targets = targets;
  }

  /** `alias` is the outermost alias that led here. */
  value(node: unknown, depth: number, alias?: unknown): Json {
    if (depth > MAX_DEPTH) throw this.#error(node, `it nests deeper than ${MAX_DEPTH} levels`);
    if (alias && ++this.#repeated > MOST_REPEATED_VALUES) {
      throw this.#error(alias, `its aliases repeat more than ${MOST_REPEATED_VALUES} values`);
    }
    if (isAlias(node)) {
      if (!this.#targets.get(node)) throw this.#error(node, "an alias names no anchor");
      return this.value(this.#targets.get(node), depth, alias ?? node);
    }
    if (isMap(node)) return this.#object(node, depth + 1, alias);
    if (!isSeq(node)) return isScalar(node) ? scalarValue(node) : null;
    const items = node.items.map((item) => this.value(item, depth + 1, alias));
    this.lines.set(items, new Map(node.items.map((item, index) => [index, this.#lineOf(item)])));
    return items;
  }

  #object(node: YAMLMap, depth: number, alias: unknown): Json {
    const lines = new Map<Key, number>();
    const members = node.items.map(({ key, value }): [string, Json] => {
      if (!isScalar(key)) throw this.#error(key ?? node, "a key must be text");
      const name = String(key.value);
      if (name === "<<") throw this.#error(key, "merge keys (<<) are not read");
      if (lines.has(name)) throw this.#error(key, `the key ${JSON.stringify(name)} appears twice`);
      lines.set(name, this.#lineOf(key));
      return [name, this.value(value, depth, alias)];
    });
    const object = Object.fromEntries(members);
    this.lines.set(object, lines);
    return object;
  }

  #lineOf(node: unknown): number {
    return this.#counter.linePos((isNode(node) && node.range?.[0]) || 0).line;
  }

  #error(node: unknown, reason: string): Error {
    return invalidYaml(reason, this.#lineOf(node));
  }
}

const invalidYaml = (reason: string, line: number): Error => new Error(`invalid YAML: ${reason} (line ${line})`);

/** What each alias stands for: the last node before it with its anchor. */
function aliasTargets(root: Parameters<typeof visit>[0]): Map<unknown, unknown> {
  const [anchors, targets] = [new Map<string, unknown>(), new Map<unknown, unknown>()];
  visit(root, {
    Alias: (_, alias) => void targets.set(alias, anchors.get(alias.source)),
    Value: (_, node) => void (node.anchor && anchors.set(node.anchor, node)),
  });
  return targets;
}

function requireFewTokens(text: string): void {
  let count = 0;
  for (const _ of new Lexer().lex(text)) {
    if (++count > MOST_TOKENS) throw new Error(`the YAML has more than ${MOST_TOKENS} tokens: write it as JSON`);
  }
}

/** `undefined` for text that is only words, and so was never meant as YAML. */
export function outlineOfYaml(text: string): Outline | undefined {
  if (!/:(\s|$)/.test(text)) return undefined;
  if (text.length > LARGEST_YAML) throw tooLarge("the YAML", LARGEST_YAML);
  requireFewTokens(text);
  const lineCounter = new LineCounter();
  const options = {
    schema: "failsafe",
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: "error",
    lineCounter,
  } as const;
  const document = parseDocument(text.replace(/\r\n?/g, "\n"), options);
  const [fault] = [...document.errors, ...document.warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED")];
  if (fault) throw invalidYaml(REASONS[fault.code] ?? "this cannot be read", lineCounter.linePos(fault.pos[0]).line);
  if (isScalar(document.contents)) return undefined;
  const reader = new YamlReader(lineCounter, aliasTargets(document));
  return { json: reader.value(document.contents, 0), lines: reader.lines };
}
