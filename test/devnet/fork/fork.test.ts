import assert from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { MsgDelegate, MsgUndelegate } from "#proto/cosmos/staking";
import { MsgCreateClient } from "#proto/ibc/client";
import { RequestQuery, ResponseQuery } from "#proto/tendermint/abci";
import { Header } from "#proto/tendermint/types";
import { openRpcNode } from "../../../src/client/rpc/node.ts";
import { Source } from "../../../src/devnet/fork/source.ts";
import { listPrefix, stretchesOf, walk } from "../../../src/devnet/fork/store-walk.ts";
import { fromHex, toHex } from "../../../src/encoding/bytes.ts";
import { Dec } from "../../../src/encoding/dec.ts";
import { toCometJson } from "../../../src/encoding/json/comet.ts";
import { SECOND } from "../../../src/encoding/time.ts";
import { validatorKeyFromSeed, writeValidatorKey } from "../../../src/home/validator-keys.ts";
import { state as ibc } from "../../../src/modules/ibc/state.ts";
import { pendingChanges } from "../../../src/modules/provider/epochs.ts";
import { rangeOfStore } from "../../../src/store/state/key-range.ts";
import { alice, bob, carol, dave, msg, olive, person, stake } from "../../support/chains/chain.ts";
import { pairedChains } from "../../support/chains/ibc.ts";
import { linked } from "../../support/chains/linked-provider.ts";
import {
  assign,
  create,
  optIn,
  optOut,
  ProviderChain,
  remove,
  SPARE_KEYS,
  setRate,
} from "../../support/chains/provider-chain.ts";
import { openTerminal } from "../../support/cli/terminal.ts";
import { GOVERNANCE } from "../../support/devnets/devnet.ts";
import { assertAnswersAsSource, assertLivesOn, openFork } from "../../support/devnets/fork.ts";
import { mockNode, refusing, statusOf } from "../../support/servers/mock-node.ts";

/** A chain behind RPC that can only be read. `meanwhile` runs before each query. */
function serve(t, chain, meanwhile = (_path) => {}) {
  return mockNode(t, {
    status: statusOf(chain.chainId),
    header: ({ height }) => ({ header: toCometJson(Header, Header.create(chain.app.view(BigInt(height)).block)) }),
    abci_query({ path, data, height, prove }) {
      meanwhile(path);
      const request = RequestQuery.create({ path, data: fromHex(data), height: BigInt(height), prove });
      return { response: toCometJson(ResponseQuery, chain.app.query(request)) };
    },
  });
}

/** Consumer 0 has an open channel, 1 is stopped, 2 is launched with no channel, and 3 is only registered. */
function busyProvider() {
  const chain = linked({ blocks_per_epoch: "100" });
  chain.send(bob, assign(bob, SPARE_KEYS[0]), setRate(bob, Dec.fromString("0.25")));
  chain.send(bob, assign(bob, SPARE_KEYS[1]));
  chain.launch([alice]).send(olive, remove({ consumerId: "1" }));
  chain.launch([carol, dave]).send(olive, create());
  chain.send(
    dave,
    msg(MsgUndelegate, { delegatorAddress: dave.address, validatorAddress: dave.valoper, amount: stake(7) }),
  );
  return chain;
}

const recordsOf = (ctx, store, prefix = "") =>
  Array.from(ctx.draft.entries(rangeOfStore(store, prefix)), ([key, cell]) => `${key} ${toHex(cell.bytes)}`);

test("a fork answers as its source does, and its consumers outlive their channels and clients", async (t) => {
  const source = await serve(t, busyProvider());
  const fork = await openFork(source.url);
  assert.deepEqual([...new Set(source.calls)].sort(), ["abci_query", "header", "status"]);
  assert.deepEqual([fork.made.consumers, fork.made.validators], [4, 4]);
  assert.ok((await assertAnswersAsSource(fork)) > 25);
  await assertLivesOn(fork);
  assert.deepEqual(await fork.violations(), []);

  await fork.json("devnet advance --time 720h");
  assert.equal((await fork.json("query ibc client status 07-tendermint-0")).status, "Expired");
  await fork.send(`staking delegate ${bob.valoper} 1000000stake --from alice`);
  await fork.json("devnet advance --to epoch");
  const { consumers } = await fork.json("devnet status");
  assert.deepEqual(
    consumers.map(({ phase }) => phase),
    ["launched", "deleted", "launched", "registered"],
  );
  const [waiting, nextChannel] = await fork.inspect((app) => [
    pendingChanges(app.view(), "0"),
    ibc.nextChannel.peek(app.view()),
  ]);
  assert.deepEqual([waiting.length, nextChannel], [3, 1n]);
});

test("the provider store is copied byte for byte, of one height, while the source goes on changing it", async (t) => {
  const chain = busyProvider();
  let count = 0;
  const source = await serve(t, chain, () => chain.send(dave, count++ % 2 ? optOut(dave) : optIn(dave)));
  const fork = await openFork(source.url);
  const height = BigInt(fork.made.height);
  assert.ok(chain.height > height + 50n);
  // The fork has made one block of its own, which moves the last update's height and the meter's next refill.
  const lasting = (ctx) => recordsOf(ctx, "provider").filter((record) => !/^provider\/(04|0d)/.test(record));
  assert.deepEqual(await fork.inspect((app) => lasting(app.view())), lasting(chain.app.view(height)));
});

test("a chain of proofs lists a store as it was at the height, whatever the listing that splits it holds", async (t) => {
  const [chain] = pairedChains();
  const addClients = (count) => Array.from({ length: count }, () => chain.relay(MsgCreateClient, chain.clientOf()));
  const openSource = async () => Source.open(node, () => {});
  const node = await openRpcNode((await serve(t, chain)).url, 30n * SECOND);
  t.after(() => node.close());
  addClients(8);
  const [source, prefix] = [await openSource(), "c".charCodeAt(0)];
  const expected = recordsOf(chain.ctx, "ibc", prefix.toString(16));
  addClients(8);
  for (const listing of [[], await listPrefix(await openSource(), "ibc", prefix)]) {
    const pairs = await source.copyEach("", stretchesOf(prefix, listing), (stretch) => walk(source, "ibc", stretch));
    assert.deepEqual(
      pairs.map(({ key, value }) => `ibc/${toHex(key)} ${toHex(value)}`),
      expected,
    );
  }
});

test("a fork resets and exports, takes proposals, and has accounts that are worthless on its source", async (t) => {
  const fork = await openFork((await serve(t, busyProvider())).url, "");
  const denoms = async () => (await fork.json("query provider registered-consumer-reward-denoms")).denoms;
  const message = { "@type": "/interchain_security.ccv.provider.v1.MsgChangeRewardDenoms", denoms_to_add: ["gold"] };
  const proposal = { messages: [{ ...message, authority: GOVERNANCE }], title: "Gold", summary: "Take gold" };
  fork.writeFile("proposal.json", JSON.stringify(proposal));
  const { voters, percent_of_stake } = await fork.json("devnet pass proposal.json");
  assert.deepEqual([voters, percent_of_stake, await denoms()], [4, 100, ["gold"]]);
  assert.ok(Number((await fork.json(`query auth account-info ${olive.address}`)).info.account_number) >= 1e12);

  const exported = await fork.output("export");
  await fork.output("devnet reset");
  assert.deepEqual(await denoms(), []);
  fork.writeFile("home/config/genesis.json", exported);
  await fork.output("devnet reset");
  assert.deepEqual([await denoms(), await fork.violations()], [["gold"], []]);
});

test("of a validator with many delegators only its own delegation is kept, and `others` holds the rest", async (t) => {
  const crowd = Array.from({ length: 101 }, (_, index) => `fan${index}`);
  const chain = new ProviderChain({ accounts: ["olive", ...crowd] }).launch();
  const delegation = (who) =>
    msg(MsgDelegate, { delegatorAddress: who.address, validatorAddress: alice.valoper, amount: stake(10) });
  chain.block({ txs: crowd.map((name) => chain.sign(person(name), [delegation(person(name))])) });
  chain.delegate(bob, 5);
  const fork = await openFork((await serve(t, chain)).url);
  async function stakeIn({ valoper }) {
    const { delegation_responses: found } = await fork.json(`query staking delegations-to ${valoper}`);
    return Object.fromEntries(found.map(({ delegation, balance }) => [delegation.delegator_address, balance.amount]));
  }
  const others = (await fork.output("keys show others -a")).trim();
  assert.deepEqual(await stakeIn(alice), { [alice.address]: "400000000", [others]: "1010" });
  assert.deepEqual(await stakeIn(bob), { [bob.address]: "300000000", [olive.address]: "5" });
  await fork.send(`staking unbond ${alice.valoper} 1010stake --from others`);
  assert.deepEqual(await fork.violations(), []);
});

test("a source that prunes the height, is no provider or is down, is refused and leaves no home", async (t) => {
  const { failure, home } = openTerminal();
  const chain = new ProviderChain({ keepRecent: 2n });
  const pruning = await serve(t, chain, (path) => path.startsWith("/store/") && chain.block());
  assert.equal(
    await failure(`devnet init --fork ${pruning.url}`),
    `Error: the node pruned the state of height 1 before it was all copied
  Fork a node that keeps more heights. One with pruning = "default" in its app.toml keeps enough.\n`,
  );
  const consumer = await mockNode(t, { status: statusOf("pion-1"), abci_query: refusing(6, "unknown query path") });
  assert.equal(
    await failure(`devnet init --fork ${consumer.url}`),
    `Error: pion-1 has no provider module, so it cannot be forked
  Give --fork a node of a provider chain, and not of a consumer. Gaia has no provider after v27.\n`,
  );
  consumer.stop();
  assert.match(await failure(`devnet init --fork ${consumer.url}`), /Start the node, or name another with --fork\./);
  assert.equal(existsSync(home), false);
});

const saveKey = (path, who) => writeValidatorKey(path, validatorKeyFromSeed(who.consensusPrivateKey));

test("a fork takes no provider key, assigned key or replaced key of its source, and takes any other", async (t) => {
  const { cwd, home, failure, output } = await openFork((await serve(t, busyProvider())).url);
  const [replaced, assigned, unused] = SPARE_KEYS;
  for (const who of [alice, replaced, assigned, unused]) saveKey(join(cwd, who.name), who);
  async function assertRefused() {
    for (const { name } of [alice, replaced, assigned]) {
      assert.match(await failure(`devnet consensus-key --file ${name}`), /is known to the chain that this fork was/);
    }
  }
  await assertRefused();
  rmSync(join(home, "config/source_keys.json"));
  await assertRefused();
  await output(`devnet consensus-key --file ${unused.name}`);
  await output("devnet consensus-key bob-2");
  assert.doesNotMatch(await failure("devnet start-consumer 2"), /priv_validator_key/);
});

test("a fork signs with no key of its source that lies in its home, from before or since", async (t) => {
  const { home, output } = openTerminal();
  saveKey(join(home, "config/priv_validator_key.json"), alice);
  await output(`devnet init --overwrite --block-time 1s --fork ${(await serve(t, busyProvider())).url}`);
  saveKey(join(home, "config/validators/dropped.json"), bob);
  const { height } = JSON.parse(await output("devnet advance --blocks 2 -o json"));
  const { last_commit } = JSON.parse(await output(`query block --type height ${height} -o json`));
  assert.deepEqual(
    last_commit.signatures.map(({ signature }) => Boolean(signature)),
    [false, false, false, false],
  );
});
