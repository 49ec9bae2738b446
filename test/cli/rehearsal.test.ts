import assert from "node:assert/strict";
import { type TestContext, test } from "node:test";
import { serveHome } from "../../src/devnet/serving/home.ts";
import { homeAt } from "../../src/home/home.ts";
import { readServerSettings } from "../../src/server/settings.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { openFork } from "../support/devnets/fork.ts";
import { addressOf } from "../support/devnets/network.ts";
import { consumerFile } from "../support/files/consumer-file.ts";

async function serve(t: TestContext, root: string): Promise<string> {
  const ports = { "rpc.laddr": "tcp://127.0.0.1:0", "grpc.enable": "false" };
  const server = await serveHome(homeAt(root), readServerSettings(homeAt(root), {}, ports), () => {});
  t.after(() => server.close());
  return String(server.addresses.rpc);
}

/** A chain with random keys and the validator `val`, on which the devnet's operator has coins. */
async function serveRealChain(t: TestContext) {
  const { output, home, writeFile } = openTerminal({ ICSD_KEYRING_BACKEND: "test" });
  await output("init real --chain-id real-1");
  await output("keys add val");
  for (const owner of ["val", addressOf("operator")])
    await output(`genesis add-genesis-account ${owner} 900000000stake`);
  await output("genesis gentx val 100000000stake");
  await output("genesis collect-gentxs");
  writeFile("consumer.json", JSON.stringify(consumerFile({ spawn_time: "2200-01-01T00:00:00Z" })));
  await output("tx provider create-consumer consumer.json --from val --gas 900000 -y --wait");
  return { home, url: await serve(t, home), val: (await output("keys show val -a")).trim() };
}

const REFUSED = "Error: the transaction has a devnet's key in it, and the node's chain is no devnet";

test("a devnet's keys sign nothing, get nothing and validate nothing on a real chain", async (t) => {
  const real = await serveRealChain(t);
  const { output, failure, writeFile, home } = await openDevnetTerminal();
  const there = `--node ${real.url} --chain-id real-1`;
  const asVal = `--home ${real.home} --keyring-backend test ${there}`;
  const payment = `tx bank send operator ${real.val} 1stake ${there}`;
  writeFile("named.json", await output(["devnet", "consensus-key", "any/name at all"]));
  writeFile("unsigned.json", await output(`${payment} --generate-only --allow-devnet-keys`));
  writeFile("signed.json", await output(`tx sign unsigned.json --from operator ${there} --allow-devnet-keys`));

  for (const [line, key] of [
    [`${payment} -y --quiet`, "the account operator"],
    [`${payment} --generate-only`, "the account operator"],
    [`tx sign unsigned.json --from operator ${there}`, "the account operator"],
    [`tx broadcast signed.json ${there}`, "the account operator"],
    [`tx bank send val ${addressOf("relayer")} 1stake -y ${asVal}`, "the account relayer"],
    [`tx provider opt-in 0 ${home}/config/priv_validator_key.json --from val -y ${asVal}`, "the consensus key alice"],
    [`tx provider opt-in 0 named.json --from val -y ${asVal}`, "the consensus key any/name at all"],
  ]) {
    const [error, hint] = (await failure(line)).split("\n");
    assert.equal(error, REFUSED, line);
    assert.match(hint, new RegExp(`^  Anyone can sign as ${key}:`));
  }
  assert.match(await output(`${payment} -y --wait --allow-devnet-keys`), /^code: 0/);
  assert.match(await output(`tx provider opt-in 0 --from val -y --wait ${asVal}`), /^code: 0/);
});

test("they work on a devnet or a fork that is reached by --node", async (t) => {
  const [devnet, fork] = [await openDevnetTerminal(), await openFork((await serveRealChain(t)).url)];
  const payment = `tx bank send alice ${addressOf("bob")} 1stake -y --wait`;
  const onDevnet = await devnet.run(`${payment} --node ${await serve(t, devnet.home)}`);
  assert.deepEqual([onDevnet.exitCode, onDevnet.stderr], [0, ""]);
  const onFork = await devnet.run(`${payment} --chain-id real-1 --node ${await serve(t, fork.home)}`);
  assert.deepEqual([onFork.exitCode, onFork.stderr], [0, STAYED]);
});

const STAYED = "This transaction stayed on the fork. The real chain has not seen it.\n";

test("a fork refuses an empty --node, and says that a transaction stayed there", async (t) => {
  const real = await serveRealChain(t);
  const { run, failure } = await openFork(real.url);
  const payment = `tx bank send alice ${real.val} 1stake -y`;
  const refusal = /^Error: --node is empty, and this home is a fork\n/;
  assert.match(await failure(`${payment} --node=`), refusal);
  assert.match(await failure(payment, { env: { ICSD_NODE: "" } }), refusal);
  const impersonated = `tx bank send ${real.val} ${addressOf("bob")} 1stake --impersonate ${real.val} -y`;
  for (const line of [payment, `${payment} --quiet`, impersonated]) assert.equal((await run(line)).stderr, STAYED);

  const devnet = await openDevnetTerminal();
  const { exitCode, stderr } = await devnet.run(`${payment} --node=`);
  assert.deepEqual([exitCode, stderr], [0, ""]);
});
