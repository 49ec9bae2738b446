import * as yaml from "yaml";
import { MAX_DEPTH } from "../../../encoding/json/parse.ts";
import { type Json, jsonNumber } from "../../../encoding/json/value.ts";
import { endOf } from "../../../encoding/text.ts";
import { MEBIBYTE, tooLarge } from "../../../home/files.ts";
import type { Key, Outline } from "./outline.ts";

const LARGEST_YAML = 4 * MEBIBYTE;
/** The parser keeps hundreds of bytes for each word, mark and gap. */
const MOST_TOKENS = 300_000;
/** An alias repeats what it names, so a few lines can stand for more than memory holds. */
const MOST_REPEATED_VALUES = 10_000;

const TOO_DEEP = `it nests deeper than ${MAX_DEPTH} levels`;
const NOT_A_SPACE = "a no-break space stands for a space, as in text copied from a web page";
/** In an indent, or after a key. It is not replaced, since in a block of text it may be meant. */
const ODD_SPACE = /^[ -]*([\w"@-]+:)?\u00a0/m;

/** The library's own messages may quote the file, and a file may hold a secret. */
const REASONS: Partial<Record<yaml.ErrorCode, string>> = {
  BAD_INDENT: "the indentation is wrong, or a bracket is not closed",
  BLOCK_AS_IMPLICIT_KEY: 'the indentation is wrong, or a value with ": " in it needs quotes',
  MISSING_CHAR: "a quote, a comma or a colon is missing",
  MULTIPLE_DOCS: "a second document starts here",
  NON_STRING_KEY: "a key must be text",
  RESOURCE_EXHAUSTION: TOO_DEEP,
  TAB_AS_INDENT: "a tab cannot indent",
  TAG_RESOLVE_FAILED: "tags are not read",
};

/** Only what JSON would call a number is one, so `0123`, `no` and `1:30` stay as they were written. */
function scalarValue({ value, type, tag }: yaml.Scalar): Json {
  const text = String(value ?? "");
  if (type !== "PLAIN" || tag) return text;
  if (/^(|~|null|Null|NULL)$/.test(text)) return null;
  if (/^(true|True|TRUE|false|False|FALSE)$/.test(text)) return /^t/i.test(text);
  return /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/.test(text) ? jsonNumber(text) : text;
}

/** The library's own `toJS` would round numbers, and does not limit what aliases repeat or how deep they lead. */
function dataOf(root: unknown, targets: Targets, refusal: (node: unknown, reason: string) => Error): Json {
  let repeated = 0;
  /** `alias` is the outermost alias that led here. */
  function read(node: unknown, depth: number, alias?: unknown): Json {
    if (depth > MAX_DEPTH) throw refusal(node, TOO_DEEP);
    if (alias && ++repeated > MOST_REPEATED_VALUES) {
      throw refusal(alias, `its aliases repeat more than ${MOST_REPEATED_VALUES} values`);
    }
    if (yaml.isAlias(node)) {
      if (!targets.get(node)) throw refusal(node, "an alias names no anchor");
      return read(targets.get(node), depth, alias ?? node);
    }
    if (yaml.isSeq(node)) return node.items.map((item) => read(item, depth + 1, alias));
    if (!yaml.isMap(node)) return yaml.isScalar(node) ? scalarValue(node) : null;
    const members = new Map<string, Json>();
    for (const { key, value } of node.items) {
      const name = String(key);
      if (name.startsWith("\u00a0")) throw refusal(key, NOT_A_SPACE);
      if (name === "<<") throw refusal(key, "merge keys (<<) are not read");
      // The library's own check compares every key with every other.
      if (members.has(name)) throw refusal(key, `the key ${JSON.stringify(name)} appears twice`);
      members.set(name, read(value, depth + 1, alias));
    }
    return Object.fromEntries(members);
  }
  return read(root, 0);
}

/** What each alias stands for: the last node before it with its anchor. */
type Targets = ReadonlyMap<unknown, unknown>;

function aliasTargets(document: yaml.Document): Targets {
  const [anchors, targets] = [new Map<string, unknown>(), new Map<unknown, unknown>()];
  yaml.visit(document, {
    Alias: (_, alias) => void targets.set(alias, anchors.get(alias.source)),
    Value: (_, node) => void (node.anchor && anchors.set(node.anchor, node)),
  });
  return targets;
}

/** The node with which an entry starts: a member's key, or an item. */
function startOf(node: unknown, [key, ...rest]: readonly Key[], targets: Targets): unknown {
  const holder = targets.get(node) ?? node;
  if (key === undefined || !yaml.isCollection(holder)) return undefined;
  if (rest.length > 0) return startOf(holder.get(key, true), rest, targets);
  return yaml.isMap(holder) ? holder.items.find((pair) => String(pair.key) === key)?.key : holder.get(key, true);
}

function requireFewTokens(text: string): void {
  let count = 0;
  for (const _ of new yaml.Lexer().lex(text)) {
    if (++count > MOST_TOKENS) throw new Error(`the YAML has more than ${MOST_TOKENS} tokens: write it as JSON`);
  }
}

/** `undefined` for text that is only words, and so was never meant as YAML. */
export function outlineOfYaml(text: string): Outline | undefined {
  if (!/:(\s|$)/.test(text)) return undefined;
  if (text.length > LARGEST_YAML) throw tooLarge("the YAML", LARGEST_YAML);
  requireFewTokens(text);
  const lineCounter = new yaml.LineCounter();
  const lineOf = (node: unknown) =>
    yaml.isNode(node) && node.range ? lineCounter.linePos(node.range[0]).line : undefined;
  const invalid = (reason: string, line = 1) => new Error(`invalid YAML: ${reason} (line ${line})`);

  const options = { schema: "failsafe", stringKeys: true, uniqueKeys: false, prettyErrors: false, lineCounter };
  const document = yaml.parseDocument(text.replace(/\r\n?/g, "\n"), { ...options, logLevel: "error" });
  const [fault] = [...document.errors, ...document.warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED")];
  const oddSpace = (fault || yaml.isScalar(document.contents)) && ODD_SPACE.exec(text);
  if (oddSpace) throw invalid(NOT_A_SPACE, endOf(text.slice(0, oddSpace.index)).line);
  if (fault) throw invalid(REASONS[fault.code] ?? "this cannot be read", lineCounter.linePos(fault.pos[0]).line);
  if (yaml.isScalar(document.contents)) return undefined;
  const targets = aliasTargets(document);
  const json = dataOf(document.contents, targets, (node, reason) => invalid(reason, lineOf(node)));
  return { json, lineOf: (keys) => lineOf(startOf(document.contents, keys, targets)) };
}
