import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { unreachable } from "../../src/client/rpc/errors.ts";
import { openRpcNode } from "../../src/client/rpc/node.ts";
import { waitForTx } from "../../src/client/tx/results.ts";
import { SECOND } from "../../src/encoding/time.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import { type Handler, mockNode, statusOf } from "../support/servers/mock-node.ts";

const { cwd, output, failure } = openTerminal();
const SLOW_DOWN = JSON.stringify({ error: { code: -32005, message: "slow down" } });

const turnAway =
  (status: number, headers = {}, body = SLOW_DOWN): Handler =>
  (_, response) =>
    void response.writeHead(status, headers).end(body);

/** The last one answers from then on. */
const inTurn =
  (...handlers: Handler[]): Handler =>
  (...call) =>
    (handlers.length > 1 ? handlers.shift() : handlers[0])(...call);

for (const [form, headers] of Object.entries({
  seconds: { "retry-after": "1" },
  "a date": { date: "Mon, 01 Jan 2024 00:00:00 GMT", "retry-after": "Mon, 01 Jan 2024 00:00:01 GMT" },
})) {
  test(`a 429 is waited out for as long as it asks in ${form}, whatever its body`, async (t) => {
    let opensAt: number;
    const { url, calls } = await mockNode(t, {
      status(...call) {
        opensAt ??= performance.now() + 1000;
        return (performance.now() < opensAt ? turnAway(429, headers) : statusOf("hub"))(...call);
      },
    });
    assert.match(await output(`status --node ${url}`), /"network":"hub"/);
    assert.equal(calls.length, 2);
  });
}

test("a spent quota is not waited for, and a limit that never lifts is given up on", async (t) => {
  const spent = await mockNode(t, { status: turnAway(429, { "retry-after": "3600" }) });
  assert.match(await failure(`status --node ${spent.url}`), /slow down.*\n.*limits how often.*Try again in 3600s/);
  assert.equal(spent.calls.length, 1);
  const { url } = await mockNode(t, { status: turnAway(429) });
  assert.match(await failure(`status --node ${url} --node-timeout 1s`), /limits how often.*Try again later/);
});

test("a gateway's 500 and 52x are tried again, and a node's own 500 is not", async (t) => {
  const status = inTurn(turnAway(500, {}, "oops"), turnAway(522), statusOf("hub"));
  assert.match(await output(`status --node ${(await mockNode(t, { status })).url}`), /"network":"hub"/);
  const { url, calls } = await mockNode(t, { status: turnAway(500) });
  assert.match(await failure(`status --node ${url}`), /RPC error -32005 - slow down/);
  assert.equal(calls.length, 1);
});

test("a transaction is sent once, whatever the gateway answers", async (t) => {
  for (const [status, outcome] of [
    [429, /did not reach the node/],
    [502, /may have arrived/],
  ]) {
    const { url, calls } = await mockNode(t, { broadcast_tx_sync: turnAway(status, { "retry-after": "1" }) });
    const node = await openRpcNode(url, 10n * SECOND);
    await assert.rejects(node.broadcast(Buffer.of(1)), ({ hints }) => outcome.test(hints.at(-1)));
    assert.equal(calls.length, 1);
  }
});

test("the wait for a transaction outlasts failed polls, and names it if they never end", async (t) => {
  const oops = turnAway(500, {}, "oops");
  async function wait(tx: Handler, timeout: bigint) {
    const node = await openRpcNode((await mockNode(t, { tx })).url, 10n * SECOND, { retries: false });
    return waitForTx(node, Buffer.of(0xab), timeout);
  }
  const found = () => ({ height: "7" });
  assert.equal((await wait(inTurn(oops, oops, found), 60n * SECOND)).height, 7n);
  await assert.rejects(wait(oops, 1n), {
    hints: [
      "The node, or a gateway in front of it, is down or busy. Try again later, or use another.",
      "A block may hold the transaction all the same. Look it up: icsd query tx AB",
    ],
  });
});

test("a node on a Unix socket is reached, and is told who calls", async (t) => {
  const path = join(cwd, "rpc.sock");
  assert.match(await failure(`status --node unix://${path}`), /dial unix \S+rpc.sock: connect: no such file/);
  const server = createServer(({ headers }, response) =>
    response.end(JSON.stringify({ result: statusOf(headers["user-agent"])({}, response) })),
  );
  t.after(() => server.close());
  await once(server.listen(path), "listening");
  assert.match(await output(`status --node unix://${path}`), /"network":"icsd\/\d+\.\d+\.\d+"/);
});

test("a host none of whose addresses answers has each one's reason given", () => {
  const reasons = ["connect ETIMEDOUT 127.0.0.1:443", "connect ENETUNREACH ::1:443"];
  const error = new AggregateError(reasons.map((reason) => new Error(reason)));
  assert.equal(
    unreachable(new URL("https://localhost"), error, { wasSent: false }).message,
    `post failed: Post "https://localhost": dial tcp localhost: ${reasons.join("; ")}`,
  );
});
