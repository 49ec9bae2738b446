import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { GOVERNANCE, openDevnetTerminal } from "../support/devnets/devnet.ts";
import { addressOf, operatorAddressOf, VALIDATORS } from "../support/devnets/network.ts";

const SHORT_EPOCHS = "--set app_state.provider.params.blocks_per_epoch=10";
const openPool = (size = 4) => openDevnetTerminal(`--poa --validators ${size} --block-time 5s ${SHORT_EPOCHS}`);
const standings = async (t) => Object.fromEntries((await t.status()).validators.map((v) => [v.name, v.standing]));

async function launch(t, members) {
  await t.createConsumer("2025-01-02T00:00:00Z");
  for (const name of members) await t.send(`provider opt-in 0 --from ${name}`);
  await t.output("devnet advance --to spawn");
}

test("every command of the pool works, with people named by their keys or addresses", async () => {
  const t = await openPool();
  await t.send("poa leave --from dave");
  const keyFile = join(t.home, "config", "validators", "dave.json");
  await t.send(`poa submit-application Dave ${keyFile} --website example.org --from dave`);
  const { application } = await t.json("query poa application dave");
  assert.deepEqual(application.description, { moniker: "Dave", website: "example.org" });
  await t.send("poa cleanup-applications --from operator");
  assert.deepEqual((await t.json("query poa applications")).applications, []);
  await t.send(`poa submit-application dave ${keyFile} --from dave`);
  await t.send(`poa approve-application ${addressOf("dave")} --from operator`);
  assert.equal((await t.json("query poa validators")).validators.length, 4);

  await t.send(`poa add-privilege bridge alice ${operatorAddressOf("bob")} --from operator`);
  await t.send("poa remove-privilege bridge alice --from operator");
  const holders = await t.json("query poa validators-by-privilege bridge");
  assert.deepEqual(holders.operator_addresses, [operatorAddressOf("bob")]);
  const [signer] = holders.consensus_addresses;
  const { profile } = (await t.json(`query poa validator ${signer}`)).validator;
  assert.equal(profile.description.moniker, "bob");
  assert.deepEqual((await t.json(`query poa consensus-key ${signer}`)).consensus_pubkey, profile.consensus_pubkey);
  assert.equal((await t.json("query poa historical-info 3")).hist.valset.length, 3);

  await t.send("poa transfer-ownership alice --from operator");
  assert.deepEqual(await t.json("query poa owner"), {
    owner: addressOf("operator"),
    candidate_owner: addressOf("alice"),
  });
  await t.send("poa accept-ownership --from alice");
  await t.send("poa update-params --unbonding-time 2d --historical-entries 5 --from alice");
  const { params } = await t.json("query poa params");
  assert.deepEqual(params, { max_validators: 150, historical_entries: 5, unbonding_time: "48h0m0s" });
});

test("what makes no sense without stake is refused with the reason", async () => {
  const t = await openPool();
  assert.match(await t.failure("genesis gentx alice 1000000stake"), /has no stake, and takes no gentx/);
  assert.match(await t.failure("tx poa kick nobody --from operator"), /neither an operator or account address nor/);
});

test("the devnet's faults and status work on a pool", async () => {
  const t = await openPool();
  await t.output("devnet down dave");
  await t.output("devnet advance --blocks 110");
  await t.output("devnet up dave");
  await t.output("devnet double-sign carol");
  await t.send("poa kick bob --from operator");
  assert.deepEqual(await standings(t), { alice: "active", bob: "departed", carol: "tombstoned", dave: "jailed" });
  assert.match(await t.output("devnet status"), /^Owner +cosmos1\w+\n\nVALIDATOR +POWER +STATE$/m);
  await t.output("devnet advance --time 21d");
  await t.send("slashing unjail --from dave");
  await t.output("devnet advance --blocks 2");
  assert.deepEqual(await standings(t), { alice: "active", carol: "tombstoned", dave: "active" });
});

test("the validators' vote makes a Top N chain, which gets them all, and can take over the pool", async () => {
  const t = await openPool();
  await launch(t, ["alice"]);
  t.writeFile("handover.json", JSON.stringify({ consumer_id: "0", new_owner_address: GOVERNANCE }));
  await t.send("provider update-consumer handover.json --from operator");
  await t.send(`poa transfer-ownership ${GOVERNANCE} --from operator`);
  const messages = [
    {
      "@type": "/interchain_security.ccv.provider.v1.MsgUpdateConsumer",
      owner: GOVERNANCE,
      consumer_id: "0",
      power_shaping_parameters: { top_N: 50 },
    },
    { "@type": "/icsd.poa.v1.MsgAcceptOwnership", sender: GOVERNANCE },
  ];
  t.writeFile("proposal.json", JSON.stringify({ title: "Top 50", summary: "For all", messages }));
  await t.output("devnet pass proposal.json");
  await t.output("devnet advance --to epoch");
  assert.equal((await t.json("query provider consumer-validators 0")).validators.length, 4);
  assert.deepEqual(await t.json("query poa owner"), { owner: GOVERNANCE });
});

test("faults on a running consumer are punished in the pool, even after leaving it", async () => {
  const t = await openPool(5);
  await launch(t, [...VALIDATORS, "validator5"]);
  await t.output("devnet start-consumer 0");
  await t.send("poa leave --from dave");
  await t.output("devnet double-sign dave --consumer 0");
  await t.output("devnet down carol --consumer 0");
  await t.output("devnet advance --blocks 130");
  const { carol, dave } = await standings(t);
  assert.deepEqual([carol, dave], ["jailed", "tombstoned"]);
  assert.deepEqual((await t.status()).chains[0].validators.map(({ name }) => name).sort(), [
    "alice",
    "bob",
    "validator5",
  ]);
});

test("a consumer whose last validator is kicked keeps it until another opts in", async () => {
  const t = await openPool();
  const signers = async () => (await t.json(`query comet-validator-set --home ${t.home}/consumers/0`)).validators;
  await launch(t, ["dave"]);
  await t.output("devnet start-consumer 0");
  const [dave] = await signers();
  await t.send("poa kick dave --from operator");
  const report = await t.output("devnet advance --blocks 15");
  assert.match(report, /^Consumer 0 \(pion-1\): skipped the validator updates .*empty set$/ms);
  assert.deepEqual((await t.json("query provider consumer-validators 0")).validators, []);
  assert.deepEqual(await signers(), [dave]);

  await t.send("provider opt-in 0 --from alice");
  await t.output("devnet advance --blocks 15");
  const [successor, ...others] = await signers();
  assert.deepEqual([successor.address === dave.address, others], [false, []]);
  assert.deepEqual(
    (await t.status()).chains[0].validators.map(({ name }) => name),
    ["alice"],
  );
});

test("a home starts again from its own export", async () => {
  const t = await openPool();
  await t.send("poa kick dave --from operator");
  const before = [await standings(t), await t.json("query poa historical-info 2")];
  t.writeFile(join(t.home, "config", "genesis.json"), await t.output("export"));
  await t.output("devnet reset");
  assert.deepEqual([await standings(t), await t.json("query poa historical-info 2")], before);
});
