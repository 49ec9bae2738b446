import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { test } from "node:test";
import { socketApp } from "../../src/engine/socket-app.ts";
import { serveAbci } from "../../src/server/abci/socket.ts";
import { Database } from "../../src/store/database/database.ts";
import { memoryBackend } from "../../src/store/database/memory.ts";
import { toyApp, toyChain } from "../support/chains/engine.ts";

const separateApp = { close: async () => {} };

test("an app behind a socket makes blocks, and its end is an error and no hang", async (t) => {
  const database = new Database(memoryBackend());
  const server = await serveAbci({ app: toyApp(database), database, address: "tcp://127.0.0.1:0", log() {} });
  t.after(() => server.close());
  const socket = connect(Number(new URL(server.address).port), "127.0.0.1");
  await once(socket, "connect");
  const { engine, send } = await toyChain({ separateApp, openApp: () => socketApp(socket, () => new Error("gone")) });
  await send("power a 15");
  await engine.advance({ blocks: 2 });
  assert.equal(engine.chain.validatorsAt(4n)[0].votingPower, 15n);
  socket.destroy();
  await assert.rejects(engine.advance({ blocks: 1 }), { message: "gone" });
});

test("a separate app is given again the block that it had not committed", async () => {
  const [own, blocks] = [new Database(memoryBackend()), memoryBackend()];
  const first = toyApp(own);
  const { engine } = await toyChain({ separateApp, database: new Database(blocks), openApp: () => first });
  first.commit = () => Promise.reject(new Error("killed"));
  await assert.rejects(engine.advance({ blocks: 1 }), { message: "killed" });

  const seen = [];
  const reopened = await toyChain({ separateApp, database: new Database(blocks), openApp: () => toyApp(own, seen) });
  await reopened.send("pay b 1");
  // An empty block comes first, to bring the mempool of an app that has restarted up to date.
  assert.deepEqual(
    seen.map(({ height, txs }) => [height, txs.length]),
    [
      [2n, 0],
      [3n, 0],
      [4n, 1],
    ],
  );
});
