import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Service as CometService } from "#proto/cosmos/comet";
import { Service as NodeService } from "#proto/cosmos/node";
import { query } from "../../src/client/query.ts";
import { openRpcNode } from "../../src/client/rpc/node.ts";
import { toHex } from "../../src/encoding/bytes.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { SECOND } from "../../src/encoding/time.ts";
import { cometGenesisJson, readGenesis } from "../../src/engine/genesis.ts";
import { impersonatedTransfer, postTx } from "../support/devnets/fork.ts";
import { nodeHomes, processesOn, unlessCometBft as skip, startNode } from "../support/servers/comet-nodes.ts";
import { eventually, somePorts, stop } from "../support/servers/processes.ts";
import { askHttp } from "../support/servers/server.ts";

const BLOCK = /finalizing commit of block/;
const FORCED = { ICSD_ENGINE: "cometbft" };
const heightOf = async (node) => (await node.status()).latest.height;

test("one of three nodes is killed, leaves no process, and comes back to the same app hashes", { skip }, async (t) => {
  const { nodes, json, send, output, failure, createConsumer, readFile } = await nodeHomes(["alice", "bob", "carol"]);
  const [alice, bob, carol] = nodes;
  const genesis = readFile("carol/config/genesis.json");
  const startCarol = () => startNode(t, carol, `--p2p.persistent_peers ${alice.peer},${bob.peer}`);
  const running = [startNode(t, alice), startNode(t, bob, `--p2p.persistent_peers ${alice.peer}`), startCarol()];
  for (const { logged } of running) await logged(BLOCK);
  const clients = await Promise.all(nodes.map(({ url }) => openRpcNode(url, 30n * SECOND)));
  t.after(() => Promise.all(clients.map((client) => client.close())));
  const reach = (client, height) => eventually(`height ${height}`, async () => (await heightOf(client)) >= height);

  await output(`config set client node ${alice.url}`);
  assert.match(
    (await postTx(bob.url, await impersonatedTransfer({ json, output }, "carol"))).log,
    /^signature verification/,
  );
  // The other two then have more than two thirds.
  await send(`staking delegate ${(await output("keys show bob --bech val -a")).trim()} 7000000stake --from operator`);
  await reach(clients[2], (await heightOf(clients[0])) + 2n);
  assert.ok(processesOn(carol.home).length > 1);
  running[2].child.kill("SIGKILL");
  await eventually("no process on the home", () => processesOn(carol.home).length === 0);

  await createConsumer("2200-01-01T00:00:00Z");
  running[2] = startCarol();
  await running[2].logged(/ABCI Replay Blocks.*appHeight=[1-9]/);
  const last = (await heightOf(clients[0])) + 2n;
  for (const client of clients) await reach(client, last + 1n);
  for (let height = 1n; height <= last; height++) {
    const hashes = await Promise.all(clients.map(async (client) => toHex((await client.blockResults(height)).appHash)));
    assert.deepEqual(hashes, Array(3).fill(toHex((await clients[0].header(height + 1n)).appHash)), `height ${height}`);
  }

  assert.equal((await json("query provider list-consumer-chains --home carol")).chains.length, 1);
  const ask = async (path) => (await askHttp(`${carol.rest}/${path}`)).json();
  assert.equal((await ask("interchain_security/ccv/provider/consumer_chain/0")).phase, "CONSUMER_PHASE_INITIALIZED");
  assert.equal((await ask("cosmos/base/tendermint/v1beta1/blocks/2")).sdk_block.header.height, "2");
  assert.equal((await query(clients[2], NodeService.config, {})).pruningKeepRecent, "10000");
  assert.equal((await query(clients[2], CometService.getNodeInfo, {})).defaultNodeInfo.moniker, "carol");
  assert.match(await failure("devnet advance --home carol"), /runs under CometBFT, and cannot be steered/);

  for (const { child } of running) child.kill();
  for (const { exited } of running) assert.deepEqual(await exited, [0, null]);
  assert.deepEqual(
    nodes.flatMap(({ home }) => processesOn(home)),
    [],
  );
  assert.equal(readFile("carol/config/genesis.json"), genesis);
  const { validators } = JSON.parse(await output("export --home carol")).consensus;
  assert.deepEqual(
    validators.map(({ power }) => power),
    ["107", "100", "100"],
  );
});

test("start ends with the cause when CometBFT does, and only a reset zeroes what it signed", { skip }, async (t) => {
  const { nodes, output, failure, readFile } = await nodeHomes(["alice"]);
  const [alice] = nodes;
  async function assertFails({ logged, exited }, cause: RegExp) {
    assert.deepEqual(await exited, [1, null]);
    await logged(new RegExp(`Error: CometBFT has stopped: ${cause.source}`));
  }
  await assertFails(startNode(t, alice, "--db_backend none", FORCED), /.*unknown db_backend none/);
  await assertFails(startNode(t, alice, "--halt-height 3"), /halt per configuration height 3/);
  const node = startNode(t, alice);
  await node.logged(BLOCK);
  const comet = processesOn(alice.home).find((line) => !line.includes("/bin/sh") && line.includes("data/cometbft"));
  process.kill(Number.parseInt(comet, 10), "SIGKILL");
  await assertFails(node, /it was ended by signal 9/);

  const signedHeight = () => Number(JSON.parse(readFile("alice/data/priv_validator_state.json")).height);
  for (const line of ["status", "start", "devnet reset", "devnet init --overwrite --validators 1"]) {
    const refusal = await failure(`${line} --home alice`, { env: { ICSD_ENGINE: "embedded" } });
    assert.match(refusal, /runs under CometBFT, and icsd's own engine leaves it alone/, line);
  }
  assert.ok(signedHeight() > 2);
  await output("comet unsafe-reset-all --home alice");
  assert.deepEqual([signedHeight(), existsSync(join(alice.home, "data/cometbft"))], [0, false]);
  assert.match(await output("status --home alice"), /"latest_block_height":"1"/);
});

test("icsd is the app of a CometBFT that is started beside it, on the same home", { skip }, async (t) => {
  const { nodes, output, failure, writeFile } = await nodeHomes(["alice"]);
  const [{ home, url, peer }] = nodes;
  const [genesis, address] = [join(home, "config/genesis.json"), `tcp://127.0.0.1:${somePorts() + 99}`];
  writeFile(genesis, stringifyJson(cometGenesisJson(readGenesis(genesis))));
  const app = startNode(t, { home, flags: `--with-comet=false --address ${address}` });
  await app.logged(/Serving ABCI/);
  const ports = ["--proxy_app", address, "--rpc.laddr", url, "--p2p.laddr", `tcp://${peer.split("@")[1]}`];
  const comet = spawn(process.env.COMETBFT, ["start", "--home", home, ...ports], { stdio: "ignore" });
  t.after(() => stop(comet));
  await eventually("a block", () => output(`query provider params --height 2 --node ${url}`));
  await stop(comet);
  await stop(app.child);
  assert.equal(JSON.parse(await output("export --home alice")).consensus.validators.length, 1);
  assert.match(await failure("start --home alice", { env: FORCED }), /holds a chain that gaiad keeps/);
});
