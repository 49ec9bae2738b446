import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Pairs } from "#proto/cosmos/kv";
import { RequestQuery } from "#proto/tendermint/abci";
import { connect } from "../../src/client/target.ts";
import { toHex } from "../../src/encoding/bytes.ts";
import { homeAt } from "../../src/home/home.ts";
import { consensusKeyJson } from "../../src/tx/public-key.ts";
import { person } from "../support/chains/chain.ts";
import { GOV } from "../support/chains/governance.ts";
import { openTerminal, type TestTerminal } from "../support/cli/terminal.ts";
import { consumerFile } from "../support/files/consumer-file.ts";

/** Staking, slashing and distribution keep tallies whose form depends on the chain's past. Their exports are compared. */
const STORES = ["acc", "authz", "bank", "consensus", "evidence", "gov", "ibc", "mint", "provider", "transfer"];
const ENVIRONMENT = { ICSD_GAS: "2000000", ICSD_YES: "true", ICSD_WAIT: "true" };

const keyOf = (name: string) => JSON.stringify(consensusKeyJson(person(name).consensusKey));

const consumer = (chainId: string, spawn_time: string) =>
  consumerFile({ spawn_time, genesis_hash: "Z2Vu", binary_hash: "Ymlu" }, { chainId, name: chainId });

const FILES = {
  "launched.json": consumer("pion-1", "2025-01-01T01:00:00Z"),
  "stopped.json": consumer("muon-1", "2025-01-01T01:00:00Z"),
  "waiting.json": consumer("kaon-1", "2025-01-03T00:00:00Z"),
  "proposal.json": {
    title: "Rewards",
    summary: "Take uatom",
    deposit: "10000000stake",
    messages: [
      {
        "@type": "/interchain_security.ccv.provider.v1.MsgChangeRewardDenoms",
        denoms_to_add: ["uatom"],
        authority: GOV,
      },
    ],
  },
};

async function storesOf(root: string): Promise<Record<string, string>> {
  const node = await connect({ home: homeAt(root), url: "", env: {} });
  const entries: Record<string, string> = {};
  for (const store of STORES) {
    const reply = await node.abciQuery(RequestQuery.create({ path: `/store/${store}/subspace` }));
    assert.equal(reply.code, 0, reply.log);
    for (const { key, value } of Pairs.decode(reply.value).pairs) entries[`${store}/${toHex(key)}`] = toHex(value);
  }
  await node.close();
  return entries;
}

/** Without the app hash in a consumer's genesis, which is each chain's own. */
async function appStateOf(terminal: TestTerminal, home: string) {
  const text = await terminal.output(`export --home ${home}`);
  return JSON.parse(text, (key, value) => (key === "root" ? undefined : value)).app_state;
}

/** Gas follows the size of those tallies, so it can differ by a few bytes' worth. */
const withoutGas = (output: string) => output.replace(/gas_used: "\d+"/, "");

async function midLife() {
  const terminal = openTerminal(ENVIRONMENT);
  await terminal.output("devnet init --block-time 5s --set app_state.provider.params.blocks_per_epoch=4");
  for (const [name, json] of Object.entries(FILES)) terminal.writeFile(name, JSON.stringify(json));
  const address = async (line: string) => (await terminal.output(`keys show ${line} -a`)).trim();
  const [alice, bob, hot] = [
    await address("alice --bech val"),
    await address("bob --bech val"),
    await address("operator"),
  ];
  const history = [
    ...["launched", "stopped", "waiting"].map((name) => `tx provider create-consumer ${name}.json --from operator`),
    ...[0, 1, 2].flatMap((id) => [
      `tx provider opt-in ${id} ${keyOf(`first ${id}`)} --from alice`,
      `tx provider opt-in ${id} --from bob`,
    ]),
    "devnet advance --time 1h",
    `tx provider assign-consensus-key 0 ${keyOf("second")} --from alice`,
    "tx provider set-consumer-commission-rate 0 0.25 --from bob",
    "tx provider remove-consumer 1 --from operator",
    `tx staking delegate ${alice} 50000000stake --from operator`,
    `tx staking unbond ${alice} 7000000stake --from operator`,
    `tx staking redelegate ${alice} ${bob} 9000000stake --from operator`,
    "devnet double-sign dave",
    `tx authz grant ${hot} send --spend-limit 5stake --expiration 1736000000 --from carol`,
    "tx gov submit-proposal proposal.json --from operator",
    "tx gov vote 1 yes --from alice",
    `tx staking delegate ${bob} 3000000stake --from carol`,
    "devnet advance --blocks 2",
    "tx gov vote 1 no --from carol --fees 5000stake",
  ];
  for (const line of history) await terminal.output(line);
  return { terminal, alice };
}

/** A second home with the first one's settings and keys, and its export for a genesis. */
async function importInto(terminal: TestTerminal): Promise<string> {
  const copy = join(terminal.cwd, "copy");
  for (const folder of ["config", "keyring-test"])
    cpSync(join(terminal.home, folder), join(copy, folder), { recursive: true });
  await terminal.output("export --output-document copy/config/genesis.json");
  await terminal.output(`genesis validate --home ${copy}`);
  return copy;
}

test("a chain that is exported in mid-life goes on in a new home as it does in the old", async () => {
  const { terminal, alice } = await midLife();
  const copy = await importInto(terminal);
  const { provider } = JSON.parse(terminal.readFile("copy/config/genesis.json")).app_state;
  assert.equal(provider.consumer_addrs_to_prune_v2.length, 1);

  async function inBoth(line: string): Promise<string> {
    const original = await terminal.output(line);
    assert.equal(withoutGas(await terminal.output(`${line} --home ${copy}`)), withoutGas(original), line);
    return original;
  }
  async function assertSameState(): Promise<void> {
    assert.deepEqual(await appStateOf(terminal, copy), await appStateOf(terminal, terminal.home));
  }
  const phases = async () => (await inBoth("query provider list-consumer-chains")).match(/(?<=CONSUMER_PHASE_)\w+/g);

  // The new home starts with an empty block.
  await terminal.output("devnet advance");
  assert.deepEqual(await storesOf(copy), await storesOf(terminal.home));
  await assertSameState();
  assert.deepEqual(await phases(), ["LAUNCHED", "STOPPED", "INITIALIZED"]);
  assert.match(await inBoth("query staking unbonding-delegations operator"), /balance: "7000000"/);
  assert.match(await inBoth("query distribution rewards operator"), /stake/);

  await inBoth("tx gov vote 1 yes --from bob");
  await inBoth(`tx distribution withdraw-rewards ${alice} --commission --from alice`);
  await inBoth(`tx staking unbond ${alice} 1000000stake --from operator`);
  await inBoth("tx provider create-consumer waiting.json --from operator");
  for (const time of ["49h", "480h", "24h"]) {
    await inBoth(`devnet advance --time ${time} --blocks 5`);
    await assertSameState();
  }
  assert.deepEqual(await phases(), ["LAUNCHED", "DELETED", "LAUNCHED", "REGISTERED"]);
  assert.match(await inBoth("query gov proposal 1"), /PROPOSAL_STATUS_PASSED/);
  assert.doesNotMatch(await inBoth("query staking unbonding-delegations operator"), /balance/);
  assert.deepEqual((await appStateOf(terminal, copy)).provider.consumer_addrs_to_prune_v2, []);
});

test("a wall clock goes on running from the time that the exported chain had skipped to", async () => {
  const terminal = openTerminal();
  await terminal.output("devnet init --validators 1");
  await terminal.output("devnet advance --time 240h");
  const copy = await importInto(terminal);
  const latest = async () =>
    Date.parse(JSON.parse(await terminal.output(`status --home ${copy}`)).sync_info.latest_block_time);
  const first = await latest();
  assert.ok(first > Date.now() + 239 * 3_600_000);
  await new Promise((resolve) => setTimeout(resolve, 20));
  await terminal.output(`devnet advance --home ${copy}`);
  assert.ok((await latest()) >= first + 15);
});

test("an export takes a height and a choice of modules, and refuses what it cannot give", async () => {
  const terminal = openTerminal();
  await terminal.output("devnet init --validators 2 --block-time 5s");
  await terminal.output("devnet advance --time 1h --blocks 3");
  const genesis = JSON.parse(await terminal.output("export --height 1 --modules-to-export mint,bank"));
  assert.deepEqual(Object.keys(genesis.app_state), ["bank", "mint"]);
  assert.deepEqual([genesis.initial_height, genesis.genesis_time], [2, "2025-01-01T01:00:05Z"]);
  assert.deepEqual(
    genesis.consensus.validators.map(({ power }) => power),
    ["100", "100"],
  );
  const refusals = {
    "--height 9": "error exporting state: height 9 must be less than or equal to the current blockchain height 4",
    "--modules-to-export wasm": "error exporting state: module wasm does not exist",
    "--for-zero-height --jail-allowed-addrs alice":
      "error exporting state: decoding bech32 failed: No bech32 separator found",
  };
  for (const [flags, error] of Object.entries(refusals)) {
    assert.equal((await terminal.failure(`export ${flags}`)).split("\n")[0], `Error: ${error}`);
  }
});
