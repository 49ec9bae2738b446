import assert from "node:assert/strict";
import { test } from "node:test";
import { pathOf } from "../../src/devnet/guests/link.ts";
import { localDevnet } from "../../src/devnet/local.ts";
import { openHomeNetwork } from "../../src/devnet/storage/home.ts";
import { writeSetting } from "../../src/home/edit-settings.ts";
import { homeAt } from "../../src/home/home.ts";
import { reversed } from "../../src/relayer/chain.ts";
import { carryPackets } from "../../src/relayer/relay.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { addressOf, balancesOf, operatorAddressOf, transfer } from "../support/devnets/network.ts";
import { openRunningHome } from "../support/devnets/running-home.ts";

const KEPT = 10n;

function keepFew(...homes) {
  for (const home of homes) writeSetting(homeAt(home).icsdToml, "keep_recent", String(KEPT));
}

async function openPruningHome() {
  const terminal = await openRunningHome();
  keepFew(terminal.home, `${terminal.home}/consumers/0`);
  return terminal;
}

async function openPruningNetwork(context, home) {
  const network = await openHomeNetwork(homeAt(home ?? (await openPruningHome()).home));
  context.after(() => network.close());
  const [devnet, running] = [localDevnet(network), await network.open(network.find("0"))];
  const chains = [network.provider, running.chain];
  return {
    devnet,
    chains,
    path: pathOf(network, running),
    holdBack: (time = "0s") => devnet.advance({ time, blocks: 30, relay: false }),
    /** All gets through, and then each chain is as small as ever. */
    async assertRelays() {
      assert.equal((await devnet.relay()).complete, true);
      await devnet.advance({ time: "0s", blocks: 15 });
      for (const { engine } of chains) assert.equal(engine.chain.height - engine.chain.tip.earliestHeight, KEPT);
    },
  };
}

const delegate = ({ send }, name, amount) =>
  send(`staking delegate ${operatorAddressOf(name)} ${amount}stake --from operator`);

test("a change waits for a halted consumer, and relaying fails until it is through", async () => {
  const terminal = await openPruningHome();
  const { output, run, status } = terminal;
  await output("devnet down bob --consumer 0");
  await output("devnet relay");
  await delegate(terminal, "alice", 5e6);
  await output("devnet advance --blocks 40");
  const { exitCode, stdout } = await run("devnet relay");
  assert.equal(exitCode, 1);
  assert.match(stdout, /1 packet still waits, since the chain is halted/);
  await output("devnet up bob --consumer 0");
  await output("devnet relay");
  assert.equal((await status()).chains[0].validators[0].power, "106");
});

test("transfers in both directions, and their acknowledgements, outlast pruning", async (context) => {
  const { chains, path, holdBack, assertRelays } = await openPruningNetwork(context);
  const [provider, consumer] = chains;
  for (const amount of [3, 4]) {
    await transfer(provider, amount, addressOf("erin", "consumer"), { channel: "channel-1" });
    await transfer(consumer, amount, addressOf("erin"), { channel: "channel-1", prefix: "consumer" });
    await holdBack();
  }
  await carryPackets(reversed(path));
  await holdBack();
  await carryPackets(path);
  await holdBack();
  await assertRelays();
  assert.deepEqual(await balancesOf(provider, addressOf("erin")), { voucher: 7n });
  assert.deepEqual(await balancesOf(consumer, addressOf("erin", "consumer")), { voucher: 7n });
});

test("a transfer is refunded although its chain went on alone, past all that it keeps", async (context) => {
  const { chains, holdBack, assertRelays } = await openPruningNetwork(context);
  const [provider] = chains;
  const before = await balancesOf(provider, addressOf("operator"));
  await transfer(provider, 9, addressOf("erin", "consumer"), { channel: "channel-1" });
  await provider.engine.advance({ blocks: 30 });
  await holdBack("2h");
  await assertRelays();
  assert.deepEqual(await balancesOf(provider, addressOf("operator")), before);
});

test("a light client is led through a change of validators that is older than all that is kept", async (context) => {
  const terminal = await openPruningHome();
  await terminal.output("devnet advance --blocks 30 --no-relay");
  // Carol does not validate the consumer, so no packet tells of this. Alone, she is too few for the client to trust.
  await delegate(terminal, "carol", 1e10);
  await terminal.output("devnet advance --blocks 3 --no-relay");
  for (const name of ["alice", "bob", "dave"]) await terminal.output(`devnet down ${name}`);
  const { chains, holdBack, assertRelays } = await openPruningNetwork(context, terminal.home);
  await holdBack();
  await transfer(chains[0], 3, addressOf("erin", "consumer"), { channel: "channel-1" });
  await assertRelays();
});

test("a consumer starts after its launch is pruned and the provider's validators have changed", async () => {
  const terminal = await openDevnetTerminal();
  keepFew(terminal.home);
  await terminal.createConsumer("2025-01-02T00:00:00Z");
  await terminal.send("provider opt-in 0 --from alice");
  await terminal.output("devnet advance --to spawn");
  await delegate(terminal, "bob", 5e6);
  await terminal.output("devnet advance --blocks 30");
  const { channels } = await terminal.json("devnet start-consumer 0");
  assert.deepEqual(
    channels.map(({ state }) => state),
    ["open", "open"],
  );
});

test("with nothing to wait for, a chain that nobody relays for is pruned as ever", async (context) => {
  const [{ engine }] = (await openPruningNetwork(context)).chains;
  await engine.advance({ blocks: 40 });
  assert.equal(engine.chain.height - engine.chain.tip.earliestHeight, KEPT);
});
