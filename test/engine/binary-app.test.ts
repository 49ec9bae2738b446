import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ResponseInfo } from "#proto/tendermint/abci";
import { Response } from "#proto/tendermint/abci-socket";
import { toHex } from "../../src/encoding/bytes.ts";
import { toFrame } from "../../src/encoding/protobuf/frames.ts";
import { startBinary } from "../../src/engine/binary-app.ts";
import { homeAt } from "../../src/home/home.ts";
import { scratchFolder } from "../support/cli/terminal.ts";

function startFake(source: string) {
  const home = homeAt(scratchFolder());
  const daemon = join(home.root, "daemon.cjs");
  mkdirSync(home.config);
  writeFileSync(home.genesis, "{}");
  writeFileSync(daemon, `#!${process.execPath}\n${source}`, { mode: 0o755 });
  return startBinary(daemon, home);
}

test("a connection that ends with no answer is not taken for the daemon", async (t) => {
  const answer = toHex(toFrame(Response.encode({ info: ResponseInfo.create({ data: "fake" }) })));
  const { app, close } = await startFake(`
    const { port } = new URL(process.argv.find((word) => word.startsWith("--address=")).slice(10));
    let calls = 0;
    const answer = (socket) => socket.on("data", () => socket.write("${answer}", "hex"));
    require("node:net").createServer((socket) => (calls++ ? answer(socket) : socket.destroy())).listen(port, "127.0.0.1");`);
  t.after(close);
  assert.equal((await app.info()).data, "fake");
});

test("a daemon that never listens is reported with its own error", async () => {
  await assert.rejects(startFake(`console.error("Error: no such flag\\nUsage: ..."); process.exit(1);`), {
    message: /daemon\.cjs has stopped: Error: no such flag$/,
  });
});
