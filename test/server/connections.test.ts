import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { type TestContext, test } from "node:test";
import { WebSocket } from "ws";
import { askHttp, serveDevnet } from "../support/server.ts";

function dial(context: TestContext, url: string) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1");
  context.after(() => socket.destroy());
  return socket;
}

test("a connection past the limit is dropped, and the next is taken once there is room", async (context) => {
  const settings = { "rpc.max_open_connections": "1", "api.max-open-connections": "1" };
  const node = await serveDevnet(context, { settings });
  for (const url of [`${node.rpc}/health`, `${node.rest}/cosmos/base/node/v1beta1/status`]) {
    const holder = dial(context, url);
    await once(holder, "connect");
    await assert.rejects(askHttp(url), { code: /^(ECONNRESET|EPIPE)$/ });
    await once(holder.end().resume(), "close");
    assert.equal((await askHttp(url)).status, 200);
  }
});

test("a request that does not arrive in time is turned away", async (context) => {
  const { rest } = await serveDevnet(context, { settings: { "api.rpc-read-timeout": "1" } });
  const head = "POST /cosmos/tx/v1beta1/txs HTTP/1.1\r\nHost: localhost\r\n";
  const replies = [head, `${head}Content-Length: 2\r\n\r\n{`].map((half) => {
    const socket = dial(context, rest);
    socket.write(half);
    return text(socket);
  });
  for (const reply of await Promise.all(replies)) assert.match(reply, /^HTTP\/1.1 408 Request Timeout/);
});

test("a subscriber that stops reading is cut off, and its place is free again", async (context) => {
  const { rpc, call } = await serveDevnet(context, { settings: { "rpc.max_subscription_clients": "1" } });
  async function subscribe(id: string) {
    const socket = new WebSocket(`${rpc.replace("http", "ws")}/websocket`);
    context.after(() => socket.terminate());
    await once(socket, "open");
    socket.send(JSON.stringify({ id, method: "subscribe", params: { query: "tm.event='NewBlockHeader'" } }));
    return { socket, refusal: JSON.parse(String((await once(socket, "message"))[0])).error?.data };
  }

  // Each event repeats the id, so that few blocks pass the limit.
  const { socket } = await subscribe("x".repeat(900_000));
  socket.pause();
  await call("advance_blocks", { num_blocks: "10" });
  assert.equal((await subscribe("early")).refusal, "max_subscription_clients 1 reached");
  await call("advance_blocks", { num_blocks: "70" });
  assert.equal((await subscribe("late")).refusal, undefined);
});
