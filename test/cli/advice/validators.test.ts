import assert from "node:assert/strict";
import { test } from "node:test";
import { keyNamed, lines, openProvider } from "../../support/cli/advice.ts";
import { GOVERNANCE } from "../../support/devnets/devnet.ts";

const NEW_KEY = "  Give the consumer's node a key of its own: `icsd init NAME --home FOLDER` makes one.";
const refusal = (cause: string) => `The chain will refuse this: ${cause}.`;
const firstLine = (text: string) => text.split("\n")[0];

test("assigning a key is said not to opt in, until the validator has", async () => {
  const chain = await openProvider();
  await chain.register();
  const assign = `assign-consensus-key 0 ${keyNamed("a")} --from alice`;
  assert.equal(
    await chain.adviceOn(assign),
    lines(
      "Assigning a key does not opt in, and this validator has not opted in to consumer 0 (pion-1).",
      "  To validate it, also run: icsd tx provider opt-in 0 --from KEY",
    ),
  );
  assert.equal(await chain.adviceOn("opt-in 0 --from alice"), "");
  await chain.optIn(0, "alice");
  assert.equal(await chain.adviceOn(assign), "");
});

test("every key that the chain refuses is named before signing, with its holder", async () => {
  const chain = await openProvider();
  await chain.register();
  await chain.send(`provider opt-in 0 ${keyNamed("old")} --from alice`);
  await chain.optIn(0, "bob");
  await chain.output("devnet advance --to spawn");
  await chain.send(`provider assign-consensus-key 0 ${keyNamed("new")} --from alice`);
  const alice = `alice (${await chain.operatorOf("alice")})`;
  const cases = [
    [keyNamed("new"), "bob", `the key is in use by ${alice}`, 10],
    [keyNamed("new"), "alice", "the validator has assigned this key already", 10],
    [keyNamed("old"), "alice", "the validator replaced this key, which stays in use for an unbonding period", 10],
    ["home/config/priv_validator_key.json", "bob", `the key is the provider key of ${alice}`, 10],
    [
      (await chain.json("validator status bob")).provider_key,
      "bob",
      "this is the validator's provider key, which it uses on the consumer by default",
      11,
    ],
  ] as const;
  for (const [key, from, cause, code] of cases) {
    const { stdout, stderr } = await chain.run(
      `tx provider assign-consensus-key 0 ${key} --from ${from} -y --wait -o json`,
    );
    assert.equal(firstLine(stderr), refusal(cause));
    assert.equal(JSON.parse(stdout).code, code);
  }
  assert.ok(
    (await chain.adviceOn("assign-consensus-key 0 home/config/priv_validator_key.json --from alice")).startsWith(
      lines("This is the validator's provider key, so one leak exposes both chains.", NEW_KEY),
    ),
  );
});

test("after the launch, a key, an opt-in and an opt-out each wait for the epoch", async () => {
  const chain = await openProvider("--set app_state.provider.params.blocks_per_epoch=10");
  await chain.register();
  await chain.optIn(0, "alice");
  assert.equal(
    firstLine(await chain.adviceOn("opt-out 0 --from alice")),
    refusal("consumer 0 (pion-1) has not launched"),
  );
  await chain.output("devnet advance --to spawn");
  assert.equal(
    await chain.adviceOn(`assign-consensus-key 0 ${keyNamed("a")} --from alice`),
    lines(
      "The new key takes effect only with the next epoch, at height 10 (in 6 blocks).",
      "  Keep the old node signing until the consumer has received that change.",
      "  The spawn time has passed, so the consumer's genesis does not have the new key.",
      `  Follow it with: icsd validator status ${await chain.operatorOf("alice")}`,
    ),
  );
  assert.equal(
    await chain.adviceOn("opt-in 0 --from bob"),
    lines(
      "The validator joins consumer 0 (pion-1), which has launched, with the epoch at height 10 (in 6 blocks).",
      "  Have its node synced by then.",
    ),
  );
  assert.equal(
    firstLine(await chain.adviceOn("opt-out 0 --from alice")),
    "The opt-out takes effect only with the next epoch, at height 10 (in 6 blocks).",
  );
});

test("a validator that opts out before it has joined the set is not told to keep signing", async () => {
  const chain = await openProvider();
  await chain.register();
  await chain.optIn(0, "alice");
  await chain.output("devnet advance --to spawn");
  await chain.optIn(0, "carol");
  assert.doesNotMatch(await chain.adviceOn("opt-out 0 --from carol"), /Keep the node signing/);
});

test("an opt-in is said to win no seat exactly where the chain then gives none", async () => {
  const chain = await openProvider("--set app_state.provider.params.max_provider_consensus_validators=3");
  for (const [name, stake] of Object.entries({ alice: 3, bob: 2, carol: 1 })) {
    await chain.send(`staking delegate ${await chain.operatorOf(name)} ${stake}000000stake --from ${name}`);
  }
  await chain.output("devnet advance --blocks 2");
  const cases = [
    ["--validator-set-cap 1", "bob", "is outranked under the validator_set_cap of 1"],
    ["--validator-set-cap 1 --prioritylist bob", "bob", undefined],
    ["--denylist bob", "bob", "is on the denylist"],
    ["--allowlist alice", "bob", "is not on the allowlist"],
    ["--min-stake 102000001", "bob", "has less than the min_stake of 102000001"],
    ["--min-stake 102000000", "bob", undefined],
    ["--spawn-time none", "dave", "is not in the provider's active set"],
    ["--allow-inactive-vals", "dave", undefined],
  ] as const;
  for (const [id, [flags, name, reason]] of cases.entries()) {
    await chain.register(flags);
    await chain.optIn(id, "alice");
    const { stderr } = await chain.run(`tx provider opt-in ${id} --from ${name} -y`);
    const expected = `Opting in will not put this validator in the set of consumer ${id} (pion-1): it ${reason}.`;
    assert.equal(firstLine(stderr), reason ? expected : "");
    const set = await chain.output(`query provider consumer-validators ${id}`);
    assert.equal(set.includes(await chain.operatorOf(name)), reason === undefined, flags);
  }
});

test("a validator in the top N is told that it cannot opt out, and needs no opt-in", async () => {
  const chain = await openProvider();
  await chain.register();
  chain.writeFile("hand.json", JSON.stringify({ consumer_id: "0", new_owner_address: GOVERNANCE }));
  chain.writeFile("top.json", JSON.stringify({ consumer_id: "0", power_shaping_parameters: { top_N: 95 } }));
  await chain.send("provider update-consumer hand.json --from operator");
  await chain.send("provider update-consumer top.json --impersonate gov");
  assert.equal(await chain.adviceOn(`assign-consensus-key 0 ${keyNamed("a")} --from alice`), "");
  assert.deepEqual((await chain.json("consumer status 0")).power, {
    total: "400",
    ready: "0",
    ready_percent: 0,
    enough: false,
    fewest_validators: 3,
  });
  await chain.output("devnet advance --to spawn");
  assert.equal(
    await chain.adviceOn("opt-out 0 --from alice"),
    lines(
      refusal("consumer 0 (pion-1) is a Top 95 chain, and this validator cannot opt out"),
      "  Its power is 100, and all with 100 or more must validate. Keep its node running.",
    ),
  );
});

test("the cause comes before the error of a failed estimate, and a failure in a block gets its remedy", async () => {
  const chain = await openProvider();
  await chain.register();
  const estimate = await chain.failure("tx provider opt-in 0 --from operator --gas auto -y");
  assert.equal(firstLine(estimate), refusal(`${await chain.operatorOf("operator")} is not a validator`));
  const { stdout, stderr } = await chain.run("tx provider opt-in 7 --from alice -y -o json");
  const remedy = "  The consumer does not exist, or its phase rules this out. See: icsd consumer status ID\n";
  assert.equal(firstLine(stderr), refusal("there is no consumer 7"));
  assert.ok(stderr.endsWith(remedy), stderr);
  assert.ok((await chain.run(`query tx ${JSON.parse(stdout).txhash}`)).stderr.endsWith(remedy));
});
