import assert from "node:assert/strict";
import { chmodSync, existsSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { nodeHomes } from "../support/servers/comet-nodes.ts";

const PEER = `${"ab".repeat(20)}@127.0.0.1:1`;
const P2P = "--p2p.laddr tcp://127.0.0.1:1";
const EMBEDDED = /finalizing commit of block hash=\w{64} height=1 /;

/** No CometBFT is to be found, so a node that needs one says why. */
async function threeHomes() {
  const terminal = await nodeHomes(["alice", "bob", "carol"]);
  async function start(flags: string, variables = {}) {
    const env = { ICSD_COMETBFT: "./cometbft", ...variables };
    const line = `start --rpc.laddr 127.0.0.1:0 --grpc.enable=false ${flags}`;
    return (await terminal.run(line, { env, interrupted: Promise.resolve() })).stderr;
  }
  function fakeCometBft(version: string) {
    terminal.writeFile("cometbft", `#!/bin/sh\necho ${version}\n`);
    chmodSync(join(terminal.cwd, "cometbft"), 0o755);
  }
  return { ...terminal, start, fakeCometBft };
}

test("a node that is one of several needs CometBFT, and starts no chain without it", async () => {
  const { cwd, start, output, fakeCometBft } = await threeHomes();
  assert.equal(
    await start(`--home bob --p2p.persistent_peers ${PEER}`),
    `Error: this node needs CometBFT 0.38, since it has peers or seeds, and ${cwd}/cometbft could not be run
  Put it on the path, or name it in ICSD_COMETBFT: go install github.com/cometbft/cometbft/cmd/cometbft@v0.38.17
  For one process, copy the other validators' priv_validator_key.json files into config/validators/, and set ICSD_ENGINE=embedded.\n`,
  );
  assert.match(await start(`--home bob ${P2P}`), /since it has a p2p address, and the keys of no more than two thirds/);
  assert.match(await start("--home bob", { ICSD_ENGINE: "cometbft" }), /since its engine is set to cometbft/);
  assert.match(await start("--home bob", { ICSD_ENGINE: "comet" }), /embedded or cometbft.*\n {2}Correct ICSD_ENGINE/);
  await output(`config set config p2p.seeds ${PEER} --home bob`);
  fakeCometBft("1.0.1");
  assert.match(await start("--home bob"), /since it has peers or seeds, and \S+ is version 1.0.1/);
  assert.deepEqual(
    ["icsd", "cometbft"].filter((name) => existsSync(join(cwd, "bob/data", name))),
    [],
  );
});

test("a node stays embedded alone, with the keys of more than two thirds, or when it is told to", async () => {
  const { start, nodes, readFile, writeFile } = await threeHomes();
  assert.match(await start(`--home bob --p2p.persistent_peers ${nodes[1].peer}`), EMBEDDED);
  assert.match(await start(`--home carol --p2p.seeds ${PEER}`, { ICSD_ENGINE: "embedded" }), EMBEDDED);
  const take = (name) =>
    writeFile(`alice/config/validators/${name}.json`, readFile(`${name}/config/priv_validator_key.json`));
  take("bob");
  assert.match(await start(`--home alice ${P2P}`), /needs CometBFT/);
  take("carol");
  assert.match(await start(`--home alice ${P2P}`), EMBEDDED);
  assert.doesNotMatch(await start("--home alice --log_level error --consensus.timeout_commit 1ms"), /finalizing/);
});

test("a devnet, a fixed clock and a chain that the embedded engine has started take no peers", async () => {
  const { start, output } = await threeHomes();
  const peers = `--p2p.persistent_peers ${PEER}`;
  assert.match(await start(peers), /^Error: a devnet or a fork runs in one process, .*: it has peers or seeds/);
  assert.match(await start(`--home bob ${peers}`, { ICSD_BLOCK_TIME: "5s" }), /^Error: a chain on a fixed clock runs/);
  await output("status --home bob");
  assert.match(await start(`--home bob ${peers}`), /own engine has started its chain\n.*unsafe-reset-all/);
});

test("no command starts a chain of its own on a node that is one of several", async () => {
  const { cwd, output, failure, run } = await threeHomes();
  await output(`config set config p2p.persistent_peers ${PEER} --home bob`);
  await output("config set config p2p.laddr tcp://127.0.0.1:1 --home carol");
  assert.equal(
    await failure("status --home bob"),
    `Error: no chain to talk to: the node of ${cwd}/bob has not been started
  It is one of several, since it has peers or seeds. Run \`icsd start\` there, or name a running node with --node URL.
  For a chain of its own, set ICSD_ENGINE=embedded.\n`,
  );
  assert.match(await failure("devnet advance --home carol"), /one of several, since it has a p2p address/);
  assert.ok(!existsSync(join(cwd, "bob/data/icsd")));
  assert.equal((await run("status --home bob", { env: { ICSD_ENGINE: "embedded" } })).exitCode, 0);
  assert.equal((await run("status --home carol", { env: { ICSD_BLOCK_TIME: "5s" } })).exitCode, 0);
});

test("CometBFT is given no key that has signed elsewhere, and no home that a daemon has run in", async () => {
  const { cwd, start, failure, writeFile, fakeCometBft } = await threeHomes();
  const forced = { ICSD_ENGINE: "cometbft" };
  fakeCometBft("0.38.17");
  writeFile("bob/data/priv_validator_state.json", '{"height":"9","round":0,"step":3}');
  assert.match(await start("--home bob", forced), /holds a chain that gaiad keeps/);
  rmSync(join(cwd, "alice/config/priv_validator_key.json"));
  symlinkSync(join(cwd, "bob/config/priv_validator_key.json"), join(cwd, "alice/config/priv_validator_key.json"));
  assert.match(await start("--home alice", forced), /is the key of a node that has signed blocks/);
  await start("--home carol", forced);
  assert.match(await failure("status --home carol"), /runs under CometBFT/);
  writeFile("carol/data/blockstore.db/CURRENT", "");
  assert.match(await failure("comet unsafe-reset-all --home carol"), /holds a chain that gaiad keeps/);
});
