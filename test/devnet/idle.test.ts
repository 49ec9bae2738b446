import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { serveHome } from "../../src/devnet/serving/home.ts";
import { writeSetting } from "../../src/home/edit-settings.ts";
import { homeAt } from "../../src/home/home.ts";
import { bank, Devnet } from "../../src/index.ts";
import { readServerSettings } from "../../src/server/settings.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { addressOf, operatorAddressOf } from "../support/devnets/network.ts";
import { payment } from "../support/devnets/running-home.ts";
import { askHttp } from "../support/servers/server.ts";

const DAY_MS = 86_400_000;
const ALIVE = ["active", "active"];

/** A home on the wall clock whose consumer 0 runs, and the means to leave it alone. */
async function openIdleHome(context) {
  const terminal = await openDevnetTerminal("--set app_state.provider.params.blocks_per_epoch=5");
  const { send, output, status } = terminal;
  await terminal.createConsumer(new Date(Date.now() + DAY_MS).toISOString());
  await send("provider opt-in 0 --from alice");
  await output("devnet advance --to spawn");
  await output("devnet start-consumer 0");
  const delegate = () => send(`staking delegate ${operatorAddressOf("alice")} 1000000stake --from operator`);
  await delegate();
  await output("devnet advance --blocks 6");

  const { now } = Date;
  let idleMs = 0;
  Date.now = () => now() + idleMs;
  context.after(() => {
    Date.now = now;
  });
  return {
    ...terminal,
    delegate,
    leave: (days) => (idleMs += days * DAY_MS),
    /** After a block at the present time on each chain. */
    async clients() {
      await output("devnet advance");
      return (await status()).chains[0].clients.map(({ status }) => status);
    },
  };
}

test("every command crosses idle time before it makes a block, and skips none", async (context) => {
  const { home, send, output, status, leave, clients } = await openIdleHome(context);
  const { skipped } = await status();
  // A query makes a block too, once this has come due.
  const unbond = () => send(`staking unbond ${operatorAddressOf("bob")} 1stake --from bob`);
  const routes = {
    advance: () => output("devnet advance --to epoch"),
    "a fault": () => output("devnet double-sign dave"),
    "the provider's transaction": () => send(payment("alice", 1)),
    "a consumer's transaction": () => send(payment("alice", 1, home)),
    query: () => output("query provider params"),
  };
  for (const [route, take] of Object.entries(routes)) {
    await unbond();
    leave(30);
    await take();
    assert.deepEqual(await clients(), ALIVE, route);
  }
  const after = await status();
  assert.equal(after.skipped.split("m")[0], skipped.split("m")[0]);
  assert.ok(Math.abs(Date.parse(after.time) - Date.now() - DAY_MS) < DAY_MS / 24);
});

test("clients outlive a home that only ever gets transactions", async (context) => {
  const { send, leave, clients } = await openIdleHome(context);
  for (let round = 0; round < 6; round++) {
    leave(3);
    await send(payment("alice", 1));
  }
  assert.deepEqual(await clients(), ALIVE);
});

test("a short absence makes no block", async (context) => {
  const { status, leave } = await openIdleHome(context);
  const { height } = await status();
  leave(2);
  assert.equal((await status()).height, height);
});

test("a provider that stands at its halt height still answers after idle time", async (context) => {
  const { home, status, leave } = await openIdleHome(context);
  const { height } = await status();
  writeSetting(homeAt(home).appToml, "halt-height", String(Number(height) + 1));
  leave(30);
  assert.equal((await status()).height, height);
});

test("an old snapshot's clients are alive after a revert, even one that is mistyped first", async (context) => {
  const { output, failure, send, leave, clients } = await openIdleHome(context);
  await send(`staking unbond ${operatorAddressOf("bob")} 1stake --from bob`);
  await output("devnet snapshot ready");
  leave(30);
  await failure("devnet revert raedy");
  assert.deepEqual(await clients(), ALIVE);
  await output("devnet revert ready");
  await send(payment("alice", 1));
  assert.deepEqual(await clients(), ALIVE);
});

test("an advance that was cut off is finished after the idle time", async (context) => {
  const { home, status, leave, clients } = await openIdleHome(context);
  const heights = { provider: String(Number((await status()).height) + 30) };
  writeFileSync(homeAt(home).intent, JSON.stringify({ kind: "blocks", time: "0", heights, relay: true }));
  leave(30);
  assert.deepEqual(await clients(), ALIVE);
});

test("what --no-relay skips is not made up for, and what idleness adds to it is", async (context) => {
  const { output, status, delegate, leave, clients } = await openIdleHome(context);
  await delegate();
  await output("devnet advance --time 10d --blocks 6 --no-relay");
  leave(1);
  assert.equal((await status()).chains[0].channels[0].from_provider.packets, 1);
  leave(30);
  assert.deepEqual(await clients(), ALIVE);
  for (let round = 0; round < 2; round++) await output("devnet advance --time 8d --no-relay");
  assert.deepEqual(await clients(), ["expired", "expired"]);
});

test("a server crosses the time for which its machine slept, whoever comes first", async (context) => {
  const { home, send, status, leave, clients } = await openIdleHome(context);
  const flags = { "rpc.laddr": "127.0.0.1:0", "grpc.enable": "false", "consensus.timeout_commit": "1h" };
  leave(30);
  const server = await serveHome(homeAt(home), readServerSettings(homeAt(home), {}, flags), () => {});
  context.after(() => server.close());
  const rpc = server.addresses.rpc.replace("tcp:", "http:");
  const { address } = JSON.parse(readFileSync(homeAt(home).validatorKey, "utf8"));
  const consumerRpc = (await status()).chains[0].urls.rpc;
  const routes = {
    command: () => send(payment("alice", 1)),
    rpc: () => send(`${payment("alice", 1)} --node ${rpc}`),
    "a consumer's rpc": () => send(`${payment("alice", 1, home)} --node ${consumerRpc}`),
    advance_blocks: () => askHttp(`${rpc}/advance_blocks?num_blocks=1`),
    cause_double_sign: () => askHttp(`${rpc}/cause_double_sign?private_key_address="${address}"`),
  };
  for (const [route, take] of Object.entries(routes)) {
    leave(30);
    await take();
    assert.deepEqual(await clients(), ALIVE, route);
  }
});

test("the library crosses idle time too", async (context) => {
  const { home, leave, clients } = await openIdleHome(context);
  const devnet = await Devnet.open(home);
  leave(30);
  const amount = [{ denom: "stake", amount: 1n }];
  await devnet.provider.send("alice", bank.Msg.send, {
    fromAddress: addressOf("alice"),
    toAddress: addressOf("erin"),
    amount,
  });
  await devnet.close();
  assert.deepEqual(await clients(), ALIVE);
});
