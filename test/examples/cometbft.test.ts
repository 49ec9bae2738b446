import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type TestContext, test } from "node:test";
import { projectRoot } from "../../scripts/command-files.ts";
import { openRpcNode } from "../../src/client/rpc/node.ts";
import { toBase64, toHex } from "../../src/encoding/bytes.ts";
import { SECOND } from "../../src/encoding/time.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { impersonatedTransfer, postTx } from "../support/devnets/fork.ts";
import { eventually, somePorts, stop } from "../support/servers/processes.ts";

const skip = !process.env.COMETBFT && "COMETBFT does not name a CometBFT binary";
const KEY = `{"@type":"/cosmos.crypto.ed25519.PubKey","key":"${toBase64(Buffer.alloc(32, 7))}"}`;

async function startExample(t: TestContext) {
  const env = { ...process.env, BASE_PORT: String(somePorts()), RESTART_DELAY: "8" };
  const script = spawn("bash", [join(projectRoot, "examples/cometbft.sh")], { env });
  t.after(() => stop(script));
  let printed = "";
  for (const stream of [script.stdout, script.stderr]) stream.on("data", (text) => (printed += text));
  await eventually("the nodes", () => printed.includes("Ctrl-C") || script.exitCode !== null);
  const [, folder] = /logs are in (.*)/.exec(printed) ?? assert.fail(printed);
  const urls = Array.from(printed.matchAll(/answers at (.*)/g), ([, url]) => url);
  const nodes = await Promise.all(urls.map((url) => openRpcNode(url, 10n * SECOND)));
  t.after(() => Promise.all(nodes.map((node) => node.close())));
  const read = (path) => readFileSync(join(folder, path), "utf8");
  return { folder, urls, nodes, read };
}

const heightOf = async (node) => (await node.status()).latest.height;

test("four apps under CometBFT onboard a consumer and agree, while one is killed and catches up", {
  skip,
}, async (t) => {
  const { folder, urls, nodes, read } = await startExample(t);
  const { json, send, output, createConsumer, readFile, writeFile } = await openDevnetTerminal();
  const address = async (line) => (await output(`keys show ${line} -a`)).trim();
  const spawnTime = (inSeconds) => new Date(Date.now() + inSeconds * 1000).toISOString();
  await output(`config set client node ${urls[0]}`);

  const refusal = await postTx(urls[0], await impersonatedTransfer({ json, output }));
  assert.match(refusal.log, /^signature verification failed/);

  await createConsumer(spawnTime(3600));
  await send(`provider opt-in 0 ${KEY} --from alice --node ${urls[3]}`);
  const killedAt = await heightOf(nodes[3]);
  process.kill(Number(read("node3/app.pid")), "SIGKILL");
  await send(`provider opt-in 0 --from bob --node ${urls[1]}`);
  await send(`staking delegate ${await address("bob --bech val")} 7000000stake --from operator --node ${urls[2]}`);

  const { initialization_parameters } = JSON.parse(readFile("consumer.json"));
  const now = {
    consumer_id: "0",
    initialization_parameters: { ...initialization_parameters, spawn_time: spawnTime(0) },
  };
  writeFile("update.json", JSON.stringify(now));
  await send("provider update-consumer update.json --from operator");
  const last = (await heightOf(nodes[0])) + 7n;
  assert.ok(last - 7n > killedAt);
  for (const node of nodes) await eventually("a node to catch up", async () => (await heightOf(node)) > last);

  assert.equal(read("node3/app.log").match(/Serving ABCI/g).length, 2);
  assert.match(read("node3/comet.log"), /ABCI Replay Blocks.*appHeight=[1-9]/);
  for (let height = 1n; height <= last; height++) {
    const results = await Promise.all(nodes.map((node) => node.blockResults(height)));
    const agreed = toHex((await nodes[0].header(height + 1n)).appHash);
    assert.deepEqual(
      results.map(({ appHash }) => toHex(appHash)),
      Array(4).fill(agreed),
      `height ${height}`,
    );
  }
  for (const url of urls) {
    assert.equal((await json(`query provider consumer-chain 0 --node ${url}`)).phase, "CONSUMER_PHASE_LAUNCHED");
    const { validators } = await json(`query provider consumer-validators 0 --node ${url}`);
    assert.deepEqual(validators.map(({ consumer_power }) => consumer_power).sort(), ["100", "107"]);
  }

  // The app's home is free once it has stopped, and until the script starts it again.
  process.kill(Number(read("node2/app.pid")), "SIGTERM");
  const exported = await eventually("an export", () => output(["export", "--home", join(folder, "node2/app")]));
  assert.deepEqual(
    JSON.parse(exported).consensus.validators.map(({ power }) => power),
    ["107", "100", "100", "100"],
  );
  writeFile("home/config/genesis.json", exported);
  await output("devnet reset");
  assert.deepEqual(
    (await json("devnet status")).consumers.map(({ phase }) => phase),
    ["launched"],
  );
});
