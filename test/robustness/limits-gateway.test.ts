import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { type TestContext, test } from "node:test";
import { openFork } from "../support/devnets/fork.ts";
import { unlessAllLimits } from "../support/servers/capped-node.ts";
import { serveDevnet } from "../support/servers/server.ts";

/** Counts every request of the last second, those that it refuses too, and does not say how long to wait. */
async function limitedGateway(t: TestContext, node: string, perSecond: number) {
  const [arrivals, counts] = [[], { passed: 0, refused: 0 }];
  const server = createServer((incoming, response) => {
    arrivals.push(performance.now());
    const isOver = performance.now() - arrivals.at(-perSecond - 1) < 1000;
    counts[isOver ? "refused" : "passed"]++;
    if (isOver) response.writeHead(429).end('{"error":{"code":-32005,"message":"slow down"}}');
    else incoming.pipe(request(node, { method: "POST" }, (reply) => reply.pipe(response)));
  });
  t.after(() => server.close().closeAllConnections());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}`, counts };
}

for (const [validators, skip] of [
  [4, false],
  [200, unlessAllLimits],
]) {
  test(`a fork of ${validators} validators slows down for a gateway of 20 requests a second`, { skip }, async (t) => {
    const { rpc } = await serveDevnet(t, { initFlags: `--block-time 5s --validators ${validators}` });
    const { url, counts } = await limitedGateway(t, rpc, 20);
    assert.equal((await openFork(url)).made.validators, validators);
    t.diagnostic(JSON.stringify(counts));
    assert.ok(counts.refused < counts.passed);
  });
}
