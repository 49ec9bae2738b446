// On the fixed clock, a history's blocks depend on its commands alone.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { serveHome } from "../../src/devnet/serving/home.ts";
import { toHex } from "../../src/encoding/bytes.ts";
import { Archive } from "../../src/engine/archive.ts";
import { holdStore } from "../../src/engine/home-store.ts";
import { homeAt } from "../../src/home/home.ts";
import { readServerSettings } from "../../src/server/settings.ts";
import { openTerminal, type TestTerminal } from "../support/cli/terminal.ts";
import { consumerFile } from "../support/files/consumer-file.ts";

const INIT = "devnet init --block-time 5s --set app_state.provider.params.blocks_per_epoch=5";
const tx = (line: string) => `tx ${line} --gas 900000 --wait -y`;
const KEY = '{"@type":"/cosmos.crypto.ed25519.PubKey","key":"Ui5Gf1+mtWUdH8u3xlmzdKID+F3PK0sfXZ73GZ6q6is="}';

/** Its spawn time has an offset, and its names are among those that a locale would sort or case in its own way. */
const CONSUMER = {
  ...consumerFile(
    { spawn_time: "2025-01-01T03:30:00.123456789+02:30", blocks_per_distribution_transmission: 10 },
    { chainId: "Izmir-1" },
  ),
  metadata: { name: "İzmir ıI", description: "Ünïcödé", metadata: "{}" },
};

const HISTORY = [
  tx("provider create-consumer consumer.json --from operator"),
  ...["alice", "bob", "carol", "dave"].map((name) => tx(`provider opt-in 0 --from ${name}`)),
  "devnet advance --to spawn",
  "devnet start-consumer 0 --set app_state.slashing.params.signed_blocks_window=10",
  tx("staking unbond bob 7000000stake --from bob"),
  "devnet down dave --consumer 0",
  "devnet advance --blocks 25",
  tx(`provider assign-consensus-key 0 ${KEY} --from dave`),
  "devnet advance --time 22d --blocks 6",
];

/** Every block of a chain: its hash, its app hash, and each transaction's gas. */
async function blocksIn(path: string) {
  const database = await holdStore(homeAt(path));
  const archive = new Archive(database);
  const blocks = Array.from({ length: Number(archive.readTip().nextHeight) - 1 }, (_, index) => {
    const { block, results } = archive.executed(BigInt(index + 1));
    const gas = results.txResults.map(({ gasUsed }) => gasUsed);
    return { hash: toHex(block.id.hash), appHash: toHex(results.appHash), gas };
  });
  await database.close();
  return blocks;
}

async function outcomeOf(play: (terminal: TestTerminal) => Promise<unknown>, variables = {}) {
  const terminal = openTerminal(variables);
  terminal.writeFile("consumer.json", JSON.stringify(CONSUMER));
  await play(terminal);
  const { validators } = JSON.parse(await terminal.output("devnet status -o json"));
  const [provider, consumer] = [await blocksIn(terminal.home), await blocksIn(join(terminal.home, "consumers/0"))];
  return { provider, consumer, jailed: validators.filter((v) => v.standing === "jailed").map(({ name }) => name) };
}

async function inThisProcess({ output }: TestTerminal, lines = [INIT, ...HISTORY]): Promise<void> {
  for (const line of lines) await output(line);
}

/** The chains stay open, and keep their caches, from one command to the next. */
async function served(terminal: TestTerminal, lines: readonly string[]): Promise<void> {
  const home = homeAt(terminal.home);
  const ports = { "rpc.laddr": "tcp://127.0.0.1:0", "grpc.enable": "false", "api.enable": "false" };
  const server = await serveHome(home, readServerSettings(home, {}, ports), () => {});
  await inThisProcess(terminal, [...lines]).finally(() => server.close());
}

const expected = await outcomeOf(inThisProcess);

test("the history has work on both chains, and gives the same hashes and gas when it is run again", async () => {
  for (const blocks of [expected.provider, expected.consumer]) assert.ok(blocks.flatMap(({ gas }) => gas).length > 5);
  assert.deepEqual(expected.jailed, ["dave"]);
  assert.deepEqual(await outcomeOf(inThisProcess), expected);
});

test("it gives the same on a server that stays up, and on one that restarts half way", async () => {
  for (const runs of [[HISTORY], [HISTORY.slice(0, 9), HISTORY.slice(9)]]) {
    const outcome = await outcomeOf(async (terminal) => {
      await terminal.output(INIT);
      for (const lines of runs) await served(terminal, lines);
    });
    assert.deepEqual(outcome, expected);
  }
});

test("it gives the same with a process for each command, in another time zone and locale", async () => {
  const elsewhere = { TZ: "Pacific/Chatham", LC_ALL: "tr_TR.UTF-8", LANG: "tr_TR.UTF-8" };
  const outcome = await outcomeOf(async ({ runBinary }) => {
    for (const line of [INIT, ...HISTORY]) {
      const { exitCode, stderr } = await runBinary(line);
      assert.equal(exitCode, 0, stderr);
    }
  }, elsewhere);
  assert.deepEqual(outcome, expected);
});

test("one token's difference shows in every app hash from that block on", async () => {
  const lines = [INIT, ...HISTORY].map((line) => line.replace("7000000stake", "7000001stake"));
  const { provider } = await outcomeOf((terminal) => inThisProcess(terminal, lines));
  const agreement = provider.map(({ appHash }, index) => (appHash === expected.provider[index]?.appHash ? "=" : "x"));
  assert.match(agreement.join(""), /^=+x+$/);
});
