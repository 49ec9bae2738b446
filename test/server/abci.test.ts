import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { type TestContext, test } from "node:test";
import fc from "fast-check";
import { RequestFinalizeBlock, RequestInfo } from "#proto/tendermint/abci";
import { Request, Response } from "#proto/tendermint/abci-socket";
import { concatBytes, toHex, toUtf8 } from "../../src/encoding/bytes.ts";
import { FrameReader, toFrame } from "../../src/encoding/protobuf/frames.ts";
import { serveAbci } from "../../src/server/abci/socket.ts";
import { Database } from "../../src/store/database/database.ts";
import { memoryBackend } from "../../src/store/database/memory.ts";
import { toyApp } from "../support/chains/engine.ts";

const haltPoint = { height: 1000n, unixSeconds: 0n };

async function serve(t: TestContext, backend = memoryBackend(), address = "tcp://127.0.0.1:0") {
  const database = new Database(backend);
  const server = await serveAbci({ app: toyApp(database), database, address, haltPoint, log: () => {} });
  t.after(() => server.close());
  return server.address;
}

/** Sends requests on a new connection, and reads until each is answered or the server hangs up. */
async function exchange(address: string, ...requests: (Request | Uint8Array)[]): Promise<Response[]> {
  const socket = connect(Number(new URL(address).port), "127.0.0.1");
  await once(socket, "connect");
  socket.write(concatBytes(...requests.map((it) => (it instanceof Uint8Array ? it : toFrame(Request.encode(it))))));
  const [frames, responses] = [new FrameReader(), [] as Response[]];
  for await (const chunk of socket) {
    responses.push(...frames.read(chunk).map((bytes) => Response.decode(bytes)));
    if (responses.length === requests.length) break;
  }
  return responses;
}

const finalize = (height: bigint, txs: Uint8Array[] = []) => ({
  finalizeBlock: RequestFinalizeBlock.create({ height, txs }),
});

test("messages come out whole, however the stream is cut", () => {
  const messages = fc.array(fc.uint8Array({ maxLength: 400, size: "max" }));
  const property = fc.property(messages, fc.integer({ min: 1, max: 300 }), (sent, size) => {
    const [stream, reader, received] = [concatBytes(...sent.map(toFrame)), new FrameReader(), [] as Uint8Array[]];
    for (let at = 0; at < stream.length; at += size) received.push(...reader.read(stream.subarray(at, at + size)));
    assert.deepEqual(received.map(toHex), sent.map(toHex));
  });
  fc.assert(property, { seed: 1 });
});

test("four connections at once each get their answers in order", async (t) => {
  const address = await serve(t);
  const conversation = async (message: string) => {
    const [echo, snapshots, flush] = await exchange(
      address,
      { echo: { message } },
      { listSnapshots: {} },
      { flush: {} },
    );
    return [echo?.echo?.message, snapshots?.listSnapshots?.snapshots, flush?.flush];
  };
  const names = ["consensus", "mempool", "query", "snapshot"];
  assert.deepEqual(
    await Promise.all(names.map(conversation)),
    names.map((name) => [name, [], {}]),
  );
});

test("after a crash the app reports its last commit, so that the rest is replayed", async (t) => {
  const backend = memoryBackend();
  await exchange(await serve(t, backend), finalize(1n), { commit: {} }, finalize(2n));
  const [reply] = await exchange(await serve(t, backend), { info: RequestInfo.create() });
  assert.equal(reply?.info?.lastBlockHeight, 1n);
});

test("a failure gets an exception and ends its own connection, not the server", async (t) => {
  const address = await serve(t);
  const failures: [Request | Uint8Array, string][] = [
    [finalize(1n, [toUtf8("crash")]), "the app crashed"],
    [finalize(1000n), "halt per configuration height 1000 time 0"],
    [{}, "unknown request from client"],
    [Buffer.alloc(8, 0xff), "message exceeds max size (2147483647 bytes)"],
  ];
  for (const [request, error] of failures) {
    const responses = await exchange(address, request, { flush: {} });
    assert.deepEqual(
      responses.map(({ exception }) => exception?.error),
      [error],
    );
  }
  assert.equal((await exchange(address, { echo: { message: "alive" } }))[0]?.echo?.message, "alive");
});

test("an address that is taken or malformed is explained", async (t) => {
  const address = await serve(t);
  await assert.rejects(serve(t, memoryBackend(), address), {
    message: `listen ${address}: bind: address already in use`,
  });
  await assert.rejects(serve(t, memoryBackend(), "26658"), { message: 'invalid listen address "26658"' });
});
