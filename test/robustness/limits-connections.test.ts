// Each default limit on a node's callers, from both sides, on one node with little memory and little time.
import assert from "node:assert/strict";
import { once } from "node:events";
import { connect as connectHttp2 } from "node:http2";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { payment } from "../support/devnets/running-home.ts";
import { unlessAllLimits as skip, startCappedNode } from "../support/servers/capped-node.ts";
import { askHttp, dial, holdTurn, openWebSocket } from "../support/servers/server.ts";

const ANY = "127.0.0.1:0";
const node = await startCappedNode(`--rpc.laddr ${ANY} --grpc.address ${ANY} --api.enable --api.address ${ANY}`);
const [rpc, rest, grpc] = await Promise.all(
  ["RPC", "REST", "gRPC"].map(async (server) => `http://${await node.addressOf(server)}`),
);

const get = (path: string) => `GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`;
const times = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, index) => make(index));

for (const [name, url, path, limit] of [
  ["RPC", rpc, "/health", 900],
  ["REST", rest, "/cosmos/base/node/v1beta1/status", 1000],
]) {
  test(`${name} takes ${limit} connections, logs that it drops the next, and still hears its home's commands`, {
    skip,
  }, async (context) => {
    const holders = [];
    while (holders.length < limit) {
      const socket = dial(context, url);
      socket.write(get(path));
      assert.match(String((await once(socket, "data"))[0]), /^HTTP\/1.1 200/);
      holders.push(socket);
    }
    await assert.rejects(askHttp(url + path), { code: /^(ECONNRESET|EPIPE)$/ });
    await node.logged(new RegExp(`:${new URL(url).port} has its limit of ${limit} connections, and drops any more\n`));
    await node.status();
    await Promise.all(holders.map((socket) => once(socket.end(), "close")));
    assert.equal((await askHttp(url + path)).status, 200);
  });
}

test("100 connections have 5 subscriptions each, and all hear of a block", async (context) => {
  const subscribe = async ({ call }, index: number) =>
    (await call("subscribe", { query: `tm.event = 'NewBlockHeader'${" ".repeat(index)}` })).error?.data;
  const [late, ...clients] = await Promise.all(times(101, () => openWebSocket(context, rpc)));
  for (let index = 0; index < 5; index++) {
    assert.deepEqual(await Promise.all(clients.map((client) => subscribe(client, index))), Array(100).fill(undefined));
  }
  assert.equal(await subscribe(clients[0], 5), "max_subscriptions_per_client 5 reached");
  assert.equal(await subscribe(late, 0), "max_subscription_clients 100 reached");
  await askHttp(`${rpc}/advance_blocks?num_blocks=1`);
  const events = await Promise.all(clients.flatMap(({ next }) => times(5, next)));
  assert.deepEqual([...new Set(events.map(({ result }) => result.data.value.header.height))], ["2"]);
});

test("a connection has 100 requests waiting behind the one in hand", async (context) => {
  const last = "GET /health HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";
  async function repliesTo(requests: string): Promise<number> {
    const socket = dial(context, rpc);
    socket.write(requests + last);
    return (await text(socket).catch(() => "")).split("HTTP/1.1 200").length - 1;
  }
  assert.equal(await repliesTo(get("/genesis").repeat(100)), 101);
  assert.equal(await repliesTo(get("/genesis").repeat(101)), 0);
});

test("a WebSocket client leaves 32 MiB unread", { skip }, async (context) => {
  const [{ socket, next }, id] = [await openWebSocket(context, rpc), "x".repeat(999_000)];
  async function askWithoutReading(megabytes: number) {
    socket.on("error", () => {}).pause();
    for (let count = 0; count < megabytes; count++) {
      await new Promise((sent) => socket.send(JSON.stringify({ id, method: "health" }), sent));
    }
  }
  await askWithoutReading(33);
  socket.resume();
  for (let count = 0; count < 33; count++) assert.equal((await next()).id.length, id.length);
  // The system's buffers hold some more.
  await askWithoutReading(60);
  await node.logged(/Cut off a WebSocket client that left more than 32 MiB unread\n/);
});

test("a gRPC connection is told that it has 1,000 calls at once", async (context) => {
  const session = connectHttp2(grpc);
  context.after(() => session.destroy());
  assert.equal((await once(session, "remoteSettings"))[0].maxConcurrentStreams, 1000);
});

test("a request has 10 seconds to arrive", { skip }, async (context) => {
  const head = "POST / HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n";
  async function statusOf(url: string, first: string, second?: string) {
    const socket = dial(context, url);
    socket.write(first);
    if (second) sleep(8000).then(() => socket.write(second));
    return (await text(socket)).split(" ")[1];
  }
  const halves = [
    [head, "\r\n"],
    [""],
    [head],
    [`${head.replace("/", "/cosmos/tx/v1beta1/txs")}Content-Length: 2\r\n\r\n{`],
  ];
  const statuses = [rpc, rest].map((url) => Promise.all(halves.map(([first, second]) => statusOf(url, first, second))));
  assert.deepEqual(await Promise.all(statuses), [
    ["200", "408", "408", "408"],
    ["501", "408", "408", "408"],
  ]);
});

test("a command that stalls in its turn holds up the others for 30 seconds", { skip }, async (context) => {
  await holdTurn(context, node.readFile("home/data/server.json"));
  const sent = node.send(payment("alice", 1));
  assert.equal(await Promise.race([sent, sleep(25_000, "waiting")]), "waiting");
  assert.equal((await sent).code, 0);
});
