// Each limit on a file, from both sides, in a process with little memory and little time.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { Lexer } from "yaml";
import { MEBIBYTE } from "../../src/home/files.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { CAPPED, CAPPED_MS, unlessAllLimits as slow } from "../support/servers/capped-node.ts";

const { cwd, home, writeFile, readFile } = await openDevnetTerminal("--block-time 5s --validators 1");

const create = (path: string) => `tx provider create-consumer ${path} --from operator --generate-only`;
const nested = (depth: number) => `${"[".repeat(depth)}0${"]".repeat(depth)}`;
const filled = (item: string, bytes: number) => item.repeat(Math.floor((bytes - 100) / item.length));
const list = (item: string, length: number) => `[${Array(length).fill(item)}]`;

/** The command must end by itself, with a result or a short error. Gives that error. */
function errorOf(line: string, contents?: string | Buffer): string {
  if (contents) writeFile("file", contents);
  const options = { cwd, env: { ICSD_HOME: home }, timeout: CAPPED_MS, encoding: "utf8" } as const;
  const { status, stderr } = spawnSync(process.execPath, [...CAPPED, ...line.split(" ")], options);
  assert.ok(stderr.length < 10_000, `the error has ${stderr.length} characters`);
  if (status === 0) return "";
  assert.equal(status, 1, stderr);
  assert.match(stderr, /^Error: /m);
  return stderr;
}

const METADATA = '"metadata":{"name":"a","description":"b","metadata":"c"}';
/** A good file of 6 values, and one more under a name that is passed over. */
const jsonWith = (extra: string) => `{"chain_id":"pion",${METADATA},"extra":${extra}}`;
/** A good file, and then the extra lines. */
const yamlWith = (extra: string) => `chain_id: pion\nmetadata: {name: a, description: b, metadata: c}\n${extra}`;

/** What is limited, the limit, a good file with that much of it, and the error for one more. */
const LIMITS = [
  ["bytes of a file", 64 * MEBIBYTE, (n) => jsonWith("0").padEnd(n), /larger than the limit of 64 MiB/],
  ["values of JSON", 1_000_000, (n) => jsonWith(list("0", n - 7)), /more than 1000000 values/],
  ["characters of a value", 2 * MEBIBYTE, (n) => jsonWith(`"${"a".repeat(n)}"`), /longer than 2097152 characters/],
  ["levels of JSON", 200, (n) => jsonWith(nested(n - 1)), /deeper than 200 levels/],
  ["bytes of YAML", 4 * MEBIBYTE, (n) => yamlWith("#").padEnd(n), /larger than the limit of 4 MiB/],
  [
    "tokens of YAML",
    300_000,
    (n) => yamlWith("\n".repeat(n - [...new Lexer().lex(yamlWith(""))].length)),
    /more than 300000 tokens/,
  ],
  ["levels of YAML", 200, (n) => yamlWith(`extra: ${nested(n - 1)}`), /deeper than 200 levels/],
  ["values from aliases", 10_000, (n) => yamlWith(`a: &a ${list("0", n - 1)}\nb: *a`), /repeat more than 10000 values/],
];

for (const [what, limit, fileWith, reason] of LIMITS) {
  test(`${limit} ${what} are read, and one more is refused`, { skip: slow }, () => {
    assert.equal(errorOf(create("file"), fileWith(limit)), "");
    assert.match(errorOf(create("file"), fileWith(limit + 1)), reason);
  });
}

test("500 MiB of a genesis are read, and one byte more is refused", { skip: slow }, () => {
  const padded = Buffer.alloc(500 * MEBIBYTE + 1, " ");
  padded.write(readFile("home/config/genesis.json"));
  assert.equal(errorOf("genesis validate file", padded.subarray(0, -1)), "");
  assert.match(errorOf("genesis validate file", padded), /larger than the limit of 500 MiB/);
});

test("a file with no end is refused", () => {
  assert.match(errorOf(create("/dev/zero")), /larger than the limit of 64 MiB/);
});

const bomb = Array.from({ length: 30 }, (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}]`).join("\n");
const keys = () => Array.from({ length: 38e4 }, (_, n) => `k${n}: 1\n`).join("");
const most = (item: string) => filled(item, 64 * MEBIBYTE);

/** The costliest files that are within the limit on size, each with its error, and whether it is slow. */
const WORST = [
  ["a million levels of JSON", () => nested(1e6), /deeper than 200 levels/],
  ["YAML whose aliases double 30 times", () => `k0: &k0 [1]\n${bomb}`, /repeat more than 10000 values/],
  ["a million levels of YAML", () => `a: ${nested(1e6)}`, /300000 tokens/, slow],
  ["100,000 levels of YAML", () => `a: ${nested(1e5)}`, /deeper than 200 levels/, slow],
  ["4 MiB of short YAML items", () => filled("- a: b\n", 4 * MEBIBYTE), /300000 tokens/, slow],
  ["4 MiB of YAML keys", keys, /300000 tokens/, slow],
  ["64 MiB of one text", () => `{"chain_id":"${most("a")}"}`, /longer than 2097152/, slow],
  ["64 MiB of escapes", () => `{"chain_id":"${most("\\n")}"}`, /longer than 2097152/, slow],
  ["64 MiB of one number", () => `{"chain_id":${most("9")}}`, /longer than 2097152/, slow],
  ["64 MiB of short items", () => `[${most("{},")}0]`, /more than 1000000 values/, slow],
  ["64 MiB of blank lines", () => `${most("\n")}{`, /unexpected end/, slow],
];

for (const [title, contents, reason, skip] of WORST) {
  test(`${title} is refused by a short error`, { skip }, () => {
    assert.match(errorOf(create("file"), contents()), reason);
  });
}
