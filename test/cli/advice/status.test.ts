import assert from "node:assert/strict";
import { test } from "node:test";
import { table } from "../../../src/text/layout.ts";
import { keyNamed, lines, openProvider } from "../../support/cli/advice.ts";

test("a launch that fell back is told from one that was never planned", async () => {
  const chain = await openProvider();
  await chain.register("--spawn-time 2d --denylist bob");
  await chain.register("--spawn-time none");
  await chain.optIn(0, "bob");
  await chain.output("devnet advance --to spawn");
  assert.deepEqual((await chain.json("consumer status 0")).launch, {
    would_launch: false,
    why_not: "none of those who would validate it is allowed to",
    failed_at: "2025-01-03T00:00:05Z",
  });
  assert.deepEqual((await chain.json("consumer status 1")).launch, {
    would_launch: false,
    why_not: "no validator has opted in",
    failed_at: null,
  });
  assert.match(await chain.output("consumer status 0"), /failed, so the provider cleared the\s+spawn time/);
  assert.match(await chain.failure("consumer status 2"), /^Error: there is no consumer 2\n/);
});

test("the set that is foretold is the one that launches, and a key is followed across an epoch", async () => {
  const chain = await openProvider("--set app_state.provider.params.blocks_per_epoch=20");
  await chain.send(`staking delegate ${await chain.operatorOf("alice")} 500000000stake --from alice`);
  await chain.register("--spawn-time 2d --validators-power-cap 60 --denylist dave --name Pion");
  await chain.send(`provider opt-in 0 ${keyNamed("old")} --from alice`);
  await chain.optIn(0, "bob", "dave");
  const bobKey = (await chain.json("validator status bob")).provider_key;
  assert.equal(
    await chain.output("consumer status 0"),
    lines(
      "Consumer    0",
      "Chain id    pion-1",
      "Name        Pion",
      `Owner       ${await chain.addressOf("operator")}`,
      "Kind        opt-in",
      "Phase       initialized",
      "Spawn time  2025-01-03T00:00:10Z (in 2d)",
      "",
      "VALIDATOR  POWER  SHARE  KEY",
      `alice      420    60%    ${keyNamed("old")}`,
      `bob        280    40%    ${bobKey}*`,
      "* Its provider key.",
      "",
      "VALIDATOR  NOTE",
      "dave       is left out: it is on the denylist",
      "",
      "It would launch now.",
      "",
      "Enough power is there to make blocks: 100% of it has opted in or assigned a key.",
      "More than two thirds must be online, which takes at least 2 validators.",
      "The chain halts whenever alice is down.",
      "The chain halts whenever bob is down.",
    ),
  );
  const duty = async (line: string) => (await chain.json(`validator status ${line}`)).consumers[0];
  assert.equal((await duty("alice")).must_sign, "from launch");
  const seats = async () =>
    (await chain.json("consumer status 0")).validators.map(({ key_stage, consumer_key, ...seat }) => seat);
  const foretold = await seats();
  await chain.output("devnet advance --to spawn");
  assert.deepEqual(await seats(), foretold);

  await chain.send(`provider assign-consensus-key 0 ${keyNamed("new")} --from alice`);
  await chain.send("provider opt-out 0 --from bob");
  await chain.optIn(0, "carol");
  assert.equal(
    (await chain.output(`validator status --key ${keyNamed("new")}`)).replace(/^.*?\n\n|\nOn consumer.*/gs, ""),
    lines(
      "ID  CHAIN ID  MUST SIGN  WHY",
      "0   pion-1    now        it opted in",
      "",
      "ID  KEY                                           STAGE     FROM",
      `0   ${keyNamed("old")}  sent      now`,
      `0   ${keyNamed("new")}  assigned  height 20`,
      "",
      "ID  MISSED    LEFT BEFORE JAIL  COMMISSION  EARNS FROM",
      "0   not seen  not seen          10%         height 487",
      "Only a consumer's own node shows who signs. Give --consumer-node ID=URL.",
    ),
  );
  const outlook = async () => [
    (await duty(`alice --key ${keyNamed("old")}`)).node_key,
    (await duty(`alice --key ${keyNamed("new")}`)).node_key,
    (await duty("bob")).must_sign,
    (await duty("carol")).must_sign,
  ];
  assert.deepEqual(await outlook(), [
    "right until next epoch",
    "right from next epoch",
    "until next epoch",
    "from next epoch",
  ]);
  await chain.output("devnet advance --to epoch");
  // No chain has started, so nothing has received the change.
  assert.deepEqual(await outlook(), ["right until received", "right once received", "until received", "once received"]);

  await chain.send("provider remove-consumer 0 --from operator");
  assert.equal((await duty("alice")).must_sign, "no");
  assert.equal((await chain.json("consumer status 0")).phase, "stopped");
});

test("long and hostile names stay text, within 80 columns", async () => {
  const chain = await openProvider();
  const hostile = `\u001b[2J\r\n\u202e${"w".repeat(40)}`;
  await chain.output(["consumer", "new", "--consumer-chain-id", `\u001b${"c".repeat(49)}`, "--name", hostile]);
  await chain.send("provider create-consumer consumer.json --from operator");
  await chain.send(`staking edit-validator --new-moniker ${hostile} --from alice`);
  await chain.optIn(0, "alice");
  for (const line of ["consumer status 0", "validator status alice"]) {
    for (const row of (await chain.output(line)).split("\n")) assert.match(row, /^[ -~…]{0,80}$/);
  }
});

test("wide characters take two columns of a table", () => {
  assert.deepEqual(
    table([
      ["链🚀", "1"],
      ["e\u0301", "2"],
    ]),
    ["链🚀  1", "e\u0301     2"],
  );
});

test("on a classic provider, every bonded validator must sign, whatever the power shaping", async () => {
  const chain = await openProvider("--classic");
  await chain.register("--spawn-time 2d --denylist bob");
  assert.equal(await chain.adviceOn(`assign-consensus-key 0 ${keyNamed("bob")} --from bob`), "");
  const { must_sign, reason } = (await chain.json("validator status bob")).consumers[0];
  assert.deepEqual([must_sign, reason], ["from launch", "is bonded"]);
  assert.equal((await chain.json("consumer status 0")).launch.would_launch, true);
});

test("a provider of authorities is read as one of stake is", async () => {
  const chain = await openProvider("--poa");
  await chain.register();
  await chain.optIn(0, "alice");
  assert.equal((await chain.json("consumer status 0")).launch.would_launch, true);
  assert.equal((await chain.json("validator status alice")).consumers[0].must_sign, "from launch");
});
