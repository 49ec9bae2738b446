// Each limit that the docs state, from both sides, in a process with little memory and little time.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { openDevnetTerminal } from "../support/devnet.ts";
import { eventually, stop } from "../support/processes.ts";
import { askHttp } from "../support/server.ts";
import { binary } from "../support/terminal.ts";

const MEBIBYTE = 2 ** 20;
const CAPPED = ["--max-old-space-size=512", binary];
const slow = process.env.LIMITS !== "all" && "`npm run test:limits` runs it";
const { cwd, home, writeFile, status } = await openDevnetTerminal("--block-time 5s --validators 1");
const options = { cwd, env: { ICSD_HOME: home }, timeout: 120_000 };

const create = (path: string) => `tx provider create-consumer ${path} --from operator --generate-only`;
const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);
const filled = (item: string, bytes: number) => item.repeat(Math.floor((bytes - 100) / item.length));
const bomb = Array.from({ length: 30 }, (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}]`).join("\n");

/** What is tried, its command, the file that it reads, the error that it must end with, and whether it is slow. */
const CASES = [
  ["a file with no end", create("/dev/zero"), undefined, /larger than the limit of 64 MiB/],
  ["a million levels of JSON", create("file"), () => nested(1e6), /depth|deep|nest/],
  ["YAML whose aliases double 30 times", create("file"), () => `k0: &k0 [1]\n${bomb}`, /alias/],
  ["a genesis with no end", "genesis validate /dev/zero", undefined, /larger than the limit of 500 MiB/, slow],
  ["200 levels of JSON", create("file"), () => `{"chain_id":${nested(199)}}`, /chain_id/, slow],
  ["a million levels of YAML", create("file"), () => `a: ${nested(1e6)}`, /300000 tokens/, slow],
  ["YAML past 4 MiB", create("file"), () => filled("- a: b\n", 5 * MEBIBYTE), /4 MiB/, slow],
  ["4 MiB of short YAML items", create("file"), () => filled("- a: b\n", 4 * MEBIBYTE), /300000 tokens/, slow],
  [
    "4 MiB of YAML keys",
    create("file"),
    () => Array.from({ length: 38e4 }, (_, n) => `k${n}: 1\n`).join(""),
    /300000 tokens/,
    slow,
  ],
  [
    "64 MiB of one text",
    create("file"),
    () => `{"chain_id":"${filled("a", 64 * MEBIBYTE)}"}`,
    /longer than 2097152/,
    slow,
  ],
  [
    "64 MiB of escapes",
    create("file"),
    () => `{"chain_id":"${filled("\\n", 64 * MEBIBYTE)}"}`,
    /longer than 2097152/,
    slow,
  ],
  [
    "64 MiB of one number",
    create("file"),
    () => `{"power_shaping_parameters":{"min_stake":${filled("9", 64 * MEBIBYTE)}}}`,
    /longer than 2097152/,
    slow,
  ],
  [
    "64 MiB of short items",
    create("file"),
    () => `[${filled("{},", 64 * MEBIBYTE)}0]`,
    /more than 1000000 values/,
    slow,
  ],
  ["64 MiB of blank lines", create("file"), () => `${filled("\n", 64 * MEBIBYTE)}{`, /unexpected end/, slow],
];

for (const [title, line, contents, reason, skip] of CASES) {
  test(`${title} is refused by a short error`, { skip }, () => {
    if (contents) writeFile("file", contents());
    const { status, stderr } = spawnSync(process.execPath, [...CAPPED, ...line.split(" ")], {
      ...options,
      encoding: "utf8",
    });
    assert.equal(status, 1, stderr.slice(0, 500));
    assert.match(stderr.slice(0, 2000), /^Error: /m);
    assert.match(stderr.slice(0, 2000), reason);
    assert.ok(stderr.length < 10_000, `the error has ${stderr.length} characters`);
  });
}

test("a node answers requests at its limits, refuses those past them, and goes on", async (context) => {
  const line = "start --rpc.laddr tcp://127.0.0.1:0 --grpc.address 127.0.0.1:0";
  const node = spawn(process.execPath, [...CAPPED, ...line.split(" ")], options);
  context.after(() => stop(node));
  let log = "";
  node.stderr.on("data", (text) => (log += text));
  await once(node.stderr, "data");
  const url = `http://${await eventually("the node", () => /Serving RPC .* tcp:\/\/(.*)\n/.exec(log)?.[1])}`;
  const request = (method: string, params: object) => JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
  const exchanges = [
    [request("broadcast_tx_sync", { tx: "A".repeat(999_000) }), /"code": ?2,/],
    [request("broadcast_tx_sync", { tx: "A".repeat(1_000_000) }), /too large/],
    [request("block", { height: "9".repeat(999_000) }), /Invalid params/],
    [request("tx_search", { query: `a.b = '${"c".repeat(500)}'`, per_page: "1000000000" }), /"total_count": ?"0"/],
    [request("tx_search", { query: `a.b = '${"c".repeat(999_000)}'` }), /maximum query length/],
    [`[${Array(10).fill(request("health", {}))}]`, /"result"/],
    [`[${Array(15_000).fill(request("health", {}))}]`, /exceeds maximum \(10\)/],
    [nested(499_000), /depth|deep|nest/],
  ];
  for (const [body, reply] of exchanges) assert.match((await askHttp(url, { body })).text.slice(0, 500), reply);
  assert.equal((await status()).height, "1");
});
