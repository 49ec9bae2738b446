import assert from "node:assert/strict";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { homeAt } from "../../src/home/home.ts";
import { readServerSettings } from "../../src/server/settings.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { askHttp, dial, openWebSocket, serveDevnet } from "../support/servers/server.ts";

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
  const { rpc, call, log } = await serveDevnet(context, { settings: { "rpc.max_subscription_clients": "1" } });
  async function subscribe(id: string) {
    const { socket, call } = await openWebSocket(context, rpc);
    return { socket, refusal: (await call("subscribe", { query: "tm.event='NewBlockHeader'" }, id)).error?.data };
  }

  // Each event repeats the id, so that few blocks pass the limit.
  const { socket } = await subscribe("x".repeat(900_000));
  socket.pause();
  await call("advance_blocks", { num_blocks: "10" });
  assert.equal((await subscribe("early")).refusal, "max_subscription_clients 1 reached");
  await call("advance_blocks", { num_blocks: "70" });
  assert.equal((await subscribe("late")).refusal, undefined);
  assert.deepEqual(
    log.filter((line) => line.startsWith("Cut")),
    ["Cut off a WebSocket client that left more than 32 MiB unread"],
  );
});

test("a client's offer to switch to HTTP/2 is passed over", async (context) => {
  const { rpc } = await serveDevnet(context);
  const headers = { connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "" };
  assert.deepEqual((await askHttp(`${rpc}/health`, { headers })).json().result, {});
  assert.deepEqual((await askHttp(rpc, { headers, body: '{"id":1,"method":"health"}' })).json().result, {});
});

test("a server with no home has the settings that init writes", async () => {
  const home = homeAt((await openDevnetTerminal()).home);
  const ports = ({ rpc, rest, grpc, blockIntervalMs }) => ({ rpc, rest, grpc, blockIntervalMs });
  assert.deepEqual(ports(readServerSettings(undefined, {})), ports(readServerSettings(home, {})));
});
