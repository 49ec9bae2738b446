import assert from "node:assert/strict";
import { test } from "node:test";
import { sha256 } from "../../src/crypto/hash.ts";
import { toHex } from "../../src/encoding/bytes.ts";
import { DAY, HOUR } from "../../src/encoding/time.ts";
import { validatorKeyFromSeed } from "../../src/home/validator-keys.ts";
import { Dec, Devnet, provider } from "../../src/index.ts";
import { type Dice, diceFor } from "../support/fuzz/dice.ts";

const VALIDATORS = ["alice", "bob", "carol", "dave"];
const DENOMS = ["A", "B", "C"].map((letter) => `ibc/${letter.repeat(64)}`);
const LATER = BigInt(Date.UTC(2030, 0)) * 1_000_000n;

const isSection = (value) => value?.constructor === Object;

/** Each field of `all`, at any depth, with even odds. */
const someOf = (dice: Dice, all) =>
  Object.fromEntries(
    Object.entries(all).flatMap(([name, value]) =>
      dice.chance(0.5) ? [[name, isSection(value) ? someOf(dice, value) : value]] : [],
    ),
  );

const leavesOf = (value, path = "") =>
  isSection(value) ? Object.entries(value).flatMap(([name, it]) => leavesOf(it, `${path}.${name}`)) : [[path, value]];

const textOf = (leaf) =>
  leaf instanceof Uint8Array ? toHex(leaf) : String(Array.isArray(leaf) ? leaf.toSorted() : leaf);

const textsOf = (value) => Object.fromEntries(leavesOf(value).map(([path, it]) => [path, textOf(it)]));

function randomWish(dice: Dice, addresses: string[], isLaunched: boolean) {
  const subset = (items) => items.filter(() => dice.chance(0.4));
  const count = (limit) => BigInt(1 + dice.below(limit));
  const penalty = () => ({
    slashFraction: Dec.fromString(`0.0${dice.below(9)}`),
    jailDuration: count(9) * HOUR,
    tombstone: dice.chance(0.5),
  });
  const initializationParameters = {
    initialHeight: { revisionHeight: count(9) },
    genesisHash: dice.bytes(4),
    spawnTime: LATER + count(9) * DAY,
    unbondingPeriod: count(20) * DAY,
    historicalEntries: count(99),
  };
  return someOf(dice, {
    metadata: { name: `name ${dice.below(3)}`, description: `about ${dice.below(3)}` },
    ...(!isLaunched && { initializationParameters }),
    powerShapingParameters: {
      topN: dice.pick([0, 0, 0, 60, 95]),
      validatorSetCap: dice.below(5),
      minStake: count(9),
      allowInactiveVals: dice.chance(0.5),
      denylist: subset(addresses.slice(1)),
      prioritylist: subset(addresses),
    },
    allowlistedRewardDenoms: { denoms: subset(DENOMS) },
    infractionParameters: { doubleSign: penalty(), downtime: penalty() },
  });
}

/** By the public queries, and not by what a plan reads. */
async function settingsOf({ provider: hub }: Devnet, consumerId: string) {
  const reply = await hub.query(provider.Query.queryConsumerChain, { consumerId });
  const { chains } = await hub.query(provider.Query.queryConsumerChains);
  return textsOf({
    chainId: reply.chainId,
    metadata: reply.metadata,
    initializationParameters: reply.initParams,
    powerShapingParameters: reply.powerShapingParams,
    infractionParameters: reply.infractionParameters,
    allowlistedRewardDenoms: chains.find((chain) => chain.consumerId === consumerId)?.allowlistedRewardDenoms,
  });
}

async function applyWholly(devnet: Devnet, from: string, wish) {
  const applied = await devnet.apply(from, wish);
  if (applied.proposal.length > 0) assert.equal((await devnet.pass(...applied.proposal)).proposal.status, "passed");
  const { height } = await devnet.status();
  const { changes, transactions, proposal } = await devnet.plan(from, wish);
  assert.deepEqual([changes, transactions, proposal], [[], [], []]);
  await devnet.apply(from, wish);
  assert.equal((await devnet.status()).height, height, "a second apply made a block");
  return applied;
}

const METADATA = { name: "Pion", description: "A test", metadata: "{}" };

async function launch(devnet: Devnet, chainId: string) {
  const { consumerId } = await devnet.apply("operator", { chainId, metadata: METADATA });
  await devnet.apply("alice", { consumers: [{ consumerId }] });
  const { phase } = await devnet.apply("operator", { chainId, initializationParameters: { spawnTime: DAY } });
  if (phase !== "launched") await devnet.advance();
}

test("after apply a consumer has what the wish gave, and keeps what it left out", async (t) => {
  const [dice, devnet] = [diceFor("consumer plans"), await Devnet.start()];
  t.after(() => devnet.close());
  const addresses = (await devnet.status()).validators.map((validator) => validator.consensus_address);
  for (let round = 0; round < 6; round++) {
    const [chainId, consumerId, isLaunched] = [`pion-${round + 1}`, String(round), round % 2 === 1];
    if (isLaunched) await launch(devnet, chainId);
    else await applyWholly(devnet, "operator", { ...randomWish(dice, addresses, false), chainId, metadata: METADATA });
    for (let step = 0; step < 4; step++) {
      const [before, fields] = [await settingsOf(devnet, consumerId), randomWish(dice, addresses, isLaunched)];
      await applyWholly(devnet, "operator", { ...fields, ...(dice.chance(0.5) ? { chainId } : { consumerId }) });
      // A running chain takes new penalties only after an unbonding period.
      if (isLaunched && fields.infractionParameters) await devnet.advance({ time: "22d" });
      assert.deepEqual(await settingsOf(devnet, consumerId), { ...before, ...textsOf(fields) });
    }
  }
  assert.equal((await devnet.status()).consumers.length, 6);
});

test("after apply a validator has the choices that the wish gave, and keeps the others", async (t) => {
  const [dice, devnet] = [diceFor("validator plans"), await Devnet.start()];
  t.after(() => devnet.close());
  const ids = ["0", "1", "2"];
  for (const id of ids) await launch(devnet, `pion${id}-1`);
  const { validators } = await devnet.status();

  async function choiceOf(name: string, consumerId: string) {
    const providerAddress = validators.find((validator) => validator.name === name)?.consensus_address;
    const ask = (method, more = {}) => devnet.provider.query(provider.Query[method], { consumerId, ...more });
    const { pairValConAddr } = await ask("queryAllPairsValConsAddrByConsumer");
    const key = pairValConAddr.find((pair) => pair.providerAddress === providerAddress)?.consumerKey.ed25519;
    return textsOf({
      consumerId,
      optIn: (await ask("queryConsumerChainOptedInValidators")).validatorsProviderAddresses.includes(providerAddress),
      key,
      commissionRate: (await ask("queryValidatorConsumerCommissionRate", { providerAddress })).rate,
    });
  }

  for (let round = 0; round < 15; round++) {
    const name = dice.pick(VALIDATORS);
    const key = validatorKeyFromSeed(sha256(`key ${round}`)).publicKey;
    const fields = () =>
      someOf(dice, { optIn: dice.chance(0.4), key, commissionRate: Dec.fromString(`0.${dice.below(4)}`) });
    const consumers = ids.filter(() => dice.chance(0.6)).map((consumerId) => ({ consumerId, ...fields() }));
    const before = await Promise.all(ids.map((id) => choiceOf(name, id)));
    assert.ok((await applyWholly(devnet, name, { consumers })).transactions.length <= 1);
    for (const [at, id] of ids.entries()) {
      const choice = consumers.find(({ consumerId }) => consumerId === id);
      assert.deepEqual(await choiceOf(name, id), { ...before[at], ...(choice && textsOf({ optIn: true, ...choice })) });
    }
  }
});
