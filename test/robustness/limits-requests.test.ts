// Each default limit on a request, from both sides, on one node with little memory and little time.
import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { test } from "node:test";
import { Query as BankQuery } from "#proto/cosmos/bank";
import { BroadcastMode, Service as TxService } from "#proto/cosmos/tx";
import { Request, Response } from "#proto/tendermint/abci-socket";
import { FrameReader, toFrame } from "../../src/encoding/protobuf/frames.ts";
import { MEBIBYTE } from "../../src/home/files.ts";
import { startCappedNode, unlessAllLimits } from "../support/servers/capped-node.ts";
import { openGrpc } from "../support/servers/grpc.ts";
import { askHttp, openWebSocket } from "../support/servers/server.ts";

const ANY = "127.0.0.1:0";
const node = await startCappedNode(`--rpc.laddr ${ANY} --grpc.address ${ANY} --api.enable --api.address ${ANY}`);
const [rpc, rest] = [`http://${await node.addressOf("RPC")}`, `http://${await node.addressOf("REST")}`];

const request = (method: string, params: object = {}) => JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
const post = async (body: string) => (await askHttp(rpc, { body })).json();
const call = (method: string, params?: object) => post(request(method, params));
const nested = (depth: number) => `${"[".repeat(depth)}0${"]".repeat(depth)}`;
const queryOf = (bytes: number) => `${"a.b = '".padEnd(bytes - 1, "c")}'`;

test("an RPC request, a WebSocket message and a REST request have 1,000,000 bytes", async (context) => {
  const health = (bytes: number) => request("health").padEnd(bytes);
  assert.deepEqual((await post(health(1_000_000))).result, {});
  assert.equal((await post(health(1_000_001))).error.data, "error reading request body: http: request body too large");

  const { socket, next } = await openWebSocket(context, rpc);
  socket.send(health(1_000_000));
  assert.deepEqual((await next()).result, {});
  socket.send(health(1_000_001));
  assert.equal((await once(socket, "close"))[0], 1009, "the code of a message that is too big");

  const decode = async (bytes: number) =>
    (await askHttp(`${rest}/cosmos/tx/v1beta1/decode`, { body: "{}".padEnd(bytes) })).json().message;
  assert.equal(await decode(1_000_000), "invalid empty tx bytes");
  assert.equal(await decode(1_000_001), "http: request body too large");
});

test("headers have 1 MiB", async () => {
  for (const url of [`${rpc}/health`, `${rest}/cosmos/base/node/v1beta1/status`]) {
    const statusWith = async (bytes: number) => (await askHttp(url, { headers: { a: "b".repeat(bytes) } })).status;
    assert.deepEqual([await statusWith(MEBIBYTE - 100), await statusWith(MEBIBYTE)], [200, 431]);
  }
});

test("a batch has 10 requests", async () => {
  const batch = (length: number) => post(`[${Array(length).fill(request("health"))}]`);
  assert.equal((await batch(10)).length, 10);
  for (const length of [11, 15_000]) {
    assert.equal((await batch(length)).error.data, "batch request exceeds maximum (10) allowed number of requests");
  }
});

test("JSON has 200 levels", async () => {
  const body = (depth: number) => `{"id":1,"method":"health","unknown":${nested(depth - 1)}}`;
  const decode = async (depth: number) =>
    (await askHttp(`${rest}/cosmos/tx/v1beta1/decode`, { body: body(depth) })).json().message;
  assert.deepEqual((await post(body(200))).result, {});
  assert.equal(await decode(200), "invalid empty tx bytes");
  for (const depth of [201, 499_000]) {
    assert.equal((await post(body(depth))).error.data, "error unmarshaling request: JSON nests deeper than 200 levels");
    assert.equal(await decode(depth), "JSON nests deeper than 200 levels");
  }
});

test("an event query has 512 bytes", async (context) => {
  const { call: callSocket } = await openWebSocket(context, rpc);
  for (const ask of [
    (query) => call("tx_search", { query }),
    (query) => call("block_search", { query }),
    (query) => callSocket("subscribe", { query }),
  ]) {
    assert.equal((await ask(queryOf(512))).error, undefined);
    for (const bytes of [513, 999_000])
      assert.match((await ask(queryOf(bytes))).error.data, /maximum query length exceeded$/);
  }
});

test("a page has 100 results, and `blockchain` gives 20", async () => {
  await call("advance_blocks", { num_blocks: "101" });
  for (const [asked, given] of [
    ["100", 100],
    ["101", 100],
    ["9223372036854775807", 100],
    ["0", 30],
  ]) {
    const { blocks } = (await call("block_search", { query: "block.height > 0", per_page: asked })).result;
    assert.equal(blocks.length, given);
  }
  for (const maxHeight of ["20", "21"]) {
    assert.equal((await call("blockchain", { minHeight: "1", maxHeight })).result.block_metas.length, 20);
  }
});

test("a number as long as a request is refused as no number", { skip: unlessAllLimits }, async () => {
  const digits = "9".repeat(999_000);
  assert.equal((await call("block", { height: digits })).error.message, "Invalid params");
  for (const path of [`gov/v1/proposals/${digits}`, `auth/v1beta1/accounts?pagination.limit=${digits}`]) {
    assert.match((await askHttp(`${rest}/cosmos/${path}`)).json().message, /: value out of range$/);
  }
});

test("a gRPC request has 10 MiB, and a transaction 1 MiB", async (context) => {
  const { callRaw } = openGrpc(context, await node.addressOf("gRPC"));
  // A field that the method does not know: a byte of tag, four of length, and the rest.
  const padded = (bytes: number) => Buffer.concat([Buffer.of(0x7a), toFrame(Buffer.alloc(bytes - 5))]);
  await callRaw(BankQuery.params.path, padded(10 * MEBIBYTE));
  await assert.rejects(callRaw(BankQuery.params.path, padded(10 * MEBIBYTE + 1)), {
    code: 8,
    details: "Received message larger than max (10485761 vs 10485760)",
  });

  const { path, request, response } = TxService.broadcastTx;
  async function verdictOn(bytes: number) {
    const reply = await callRaw(path, request.encode({ txBytes: Buffer.alloc(bytes), mode: BroadcastMode.SYNC }));
    return response.decode(reply.bytes).txResponse.code;
  }
  assert.deepEqual([await verdictOn(MEBIBYTE), await verdictOn(MEBIBYTE + 1)], [2, 21], "unreadable, and too large");
});

test("after all that, the node has made only the blocks that were asked for", async () => {
  assert.equal((await node.status()).height, "102");
});

test("an ABCI message has 2 GiB less a byte, and takes memory only as it arrives", {
  skip: unlessAllLimits,
}, async (context) => {
  const app = await startCappedNode(`--with-comet=false --address ${ANY}`);
  const port = Number((await app.addressOf("ABCI")).split(":")[1]);
  async function repliesTo(bytes: Uint8Array) {
    const [socket, frames] = [connect(port, "127.0.0.1"), new FrameReader()];
    context.after(() => socket.destroy());
    const chunks = await socket.end(bytes).toArray();
    return chunks.flatMap((chunk) => frames.read(chunk)).map((frame) => Response.decode(frame));
  }
  assert.deepEqual(await repliesTo(Buffer.of(0xff, 0xff, 0xff, 0xff, 0x07, 0)), []);
  const [{ exception }] = await repliesTo(Buffer.of(0x80, 0x80, 0x80, 0x80, 0x08, 0));
  assert.equal(exception.error, "message exceeds max size (2147483647 bytes)");
  const [{ checkTx }] = await repliesTo(
    toFrame(Request.encode({ checkTx: { tx: Buffer.alloc(64 * MEBIBYTE), type: 0 } })),
  );
  assert.notEqual(checkTx.code, 0);
});
