import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { type TestContext, test } from "node:test";
import { startGoNode } from "../support/servers/go-node.ts";
import { serveDevnet } from "../support/servers/server.ts";

type Rule = (method: string, forward: () => Promise<string>, body: string) => Promise<string | undefined>;

/** A served devnet behind a gateway, whose `rule` may hold a call back. It drops the connection for `undefined`. */
async function behindGateway(t: TestContext, rule: Rule) {
  const devnet = await serveDevnet(t);
  const gateway = createServer(async (request, response) => {
    const body = await text(request);
    const forward = async () => (await fetch(devnet.rpc, { method: "POST", body })).text();
    const reply = await rule(JSON.parse(body).method, forward, body);
    if (reply === undefined) response.destroy();
    else response.end(reply);
  });
  await once(gateway.listen(0, "127.0.0.1"), "listening");
  t.after(() => gateway.close().closeAllConnections());
  await devnet.output("consumer new c.json --consumer-chain-id pion-1 --spawn-time 2d");
  const node = `--node http://127.0.0.1:${gateway.address().port}`;
  const count = async () => (await devnet.json("query provider list-consumer-chains")).chains.length;
  return { ...devnet, node, count, apply: `consumer apply c.json --from operator -y ${node}` };
}

const refusal = (data: string) => JSON.stringify({ error: { code: -32603, message: "Internal error", data } });

test("a second run registers nothing, if the first one's transaction lands just before its own", async (t) => {
  let held: (() => Promise<string>) | undefined;
  let isFirstRun = true;
  const { apply, failure, json, count } = await behindGateway(t, async (method, forward, body) => {
    if (isFirstRun && method.startsWith("broadcast")) held ??= forward;
    if (isFirstRun && held) return undefined;
    // The second run has read the chain by now, and has not yet signed.
    if (held && body.includes("Simulate")) [held] = [undefined, await held()];
    return forward();
  });
  assert.match(await failure(`${apply} --note first`), /safe to run this command again/);
  isFirstRun = false;
  const { consumer_id, txhashes } = await json(apply);
  assert.deepEqual([consumer_id, txhashes, await count()], ["0", [], 1]);
});

test("a run waits for the same transaction in the mempool", async (t) => {
  const { apply, json, count } = await behindGateway(t, async (method, forward) => {
    if (!method.startsWith("broadcast")) return forward();
    setTimeout(forward, 300);
    return refusal("tx already exists in cache");
  });
  assert.deepEqual([(await json(apply)).consumer_id, await count()], ["0", 1]);
});

test("a node with no index cannot make a consumer that was handed over pass for a stranger's", async (t) => {
  const { apply, output, failure, readFile, writeFile, count } = await behindGateway(t, async (method, forward) =>
    method === "tx_search" ? refusal("transaction indexing is disabled") : forward(),
  );
  writeFile("c.json", JSON.stringify({ ...JSON.parse(readFile("c.json")), new_owner_address: "gov" }));
  await output(apply);
  assert.match(await failure(apply), /^Error: pion-1 is registered, and this node cannot tell by whom/);
  assert.equal(await count(), 1);
});

test("a served chain is waited for, and not advanced", async (t) => {
  const { apply, output, failure } = await behindGateway(t, (_, forward) => forward());
  await output(apply);
  assert.match(
    await failure("consumer wait 0 --for launched --timeout 300ms"),
    /timed out after 300ms, waiting for the spawn time/,
  );
});

const skip = !process.env.GAIAD && "GAIAD does not name a gaiad binary";

test("on gaiad, runs at once register one consumer, and what no query shows is not sent twice", { skip }, async (t) => {
  const { output, json, writeFile } = await startGoNode(t, process.env.GAIAD, "--as gaiad");
  await output("consumer new c.json --consumer-chain-id pion-1");
  const runs = ["a", "a", "b", "c"].map((note) => json(`consumer apply c.json --from operator -y --note ${note}`));
  assert.deepEqual(
    (await Promise.all(runs)).map((run) => run.consumer_id),
    ["0", "0", "0", "0"],
  );
  assert.equal((await json("query provider list-consumer-chains")).chains.length, 1);

  async function applyTwice(topic: string, from: string, file: string) {
    writeFile("file.yaml", file);
    const apply = async () => (await json(`${topic} apply file.yaml --from ${from} -y`)).txhashes.length;
    assert.deepEqual([await apply(), await apply()], [1, 0], file);
  }
  await applyTwice("validator", "alice", "consumers: [{consumer_id: 0, commission_rate: 0.2}]");
  await applyTwice("consumer", "operator", "{consumer_id: 0, init_params: {spawn_time: 2025-01-01T00:00:00Z}}");
  await output("consumer wait 0 --for launched");
  await applyTwice("consumer", "operator", "{consumer_id: 0, infraction_parameters: {downtime: {jail_duration: 1h}}}");
  await applyTwice("consumer", "operator", `{consumer_id: 0, allowlisted_reward_denoms: [ibc/${"A".repeat(64)}]}`);
  await applyTwice("consumer", "operator", "{consumer_id: 0, allowlisted_reward_denoms: []}");
  await applyTwice("consumer", "operator", "{consumer_id: 0, power_shaping_params: {top_N: 90}}");
});
