// Advice that comes of a simulation, or of the provider's own code run on the facts.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ResponseQuery } from "#proto/tendermint/abci";
import { QueryError } from "../../../src/client/query.ts";
import { trialOf } from "../../../src/survey/advice/trial.ts";
import { keyNamed, lines, openProvider } from "../../support/cli/advice.ts";
import { GOVERNANCE } from "../../support/devnets/devnet.ts";
import { mockNode } from "../../support/servers/mock-node.ts";

// Consumer 0 is the operator's, 1 is governance's, and 2 has only alice. All have launched.
const chain = await openProvider();
for (const names of [["alice", "bob", "carol", "dave"], ["alice", "bob", "carol", "dave"], ["alice"]].entries()) {
  await chain.register("--spawn-time 1d");
  await chain.optIn(names[0], ...names[1]);
}
chain.writeFile("hand.json", JSON.stringify({ consumer_id: "1", new_owner_address: GOVERNANCE }));
await chain.send("provider update-consumer hand.json --from operator");
await chain.output("devnet advance --time 2d");
const operator = await chain.addressOf("operator");

const typed = (name: string, fields: object) => ({
  "@type": `/interchain_security.ccv.provider.v1.Msg${name}`,
  ...fields,
});
const update = (fields: object) => typed("UpdateConsumer", { owner: GOVERNANCE, consumer_id: "1", ...fields });
const proposal = (...messages: object[]) => ({
  title: "T",
  summary: "S",
  metadata: "m",
  deposit: "10000000stake",
  messages,
});
const EMPTY = (id: number) => `After this, the next set of consumer ${id} (pion-1) is empty, which halts the chain.`;
const NOBODY = { power_shaping_parameters: { min_stake: "999999999999" } };

async function check(file: object, flags = "") {
  const { stdout, exitCode } = await chain.run(`consumer check - -o json${flags}`, { stdin: JSON.stringify(file) });
  const verdict = JSON.parse(stdout);
  const said = [...verdict.errors, ...verdict.warnings].flatMap(({ text, hints }) => [text, ...hints]);
  return { ...verdict, exitCode, said };
}

test("a proposal's envelope is tried, with or without a proposer", async () => {
  const cases = [
    [{ deposit: "10000000uatom" }, /Give deposit in a denom of min_deposit/],
    [{ deposit: "5stake" }, /Raise deposit/],
    [{ title: "" }, /both a title and a summary/],
    [{ metadata: "m".repeat(300) }, /Shorten metadata/],
    [{ messages: [update({}), update({ owner: operator })] }, RegExp(`Set messages\\[1\\].owner to ${GOVERNANCE}`)],
  ] as const;
  for (const [changes, advice] of cases) {
    for (const flags of ["", " --from bob"]) {
      const { exitCode, errors, said } = await check({ ...proposal(update({})), ...changes }, flags);
      assert.deepEqual([exitCode, errors.length], [1, 1]);
      assert.match(said.join("\n"), advice);
    }
  }
  const dear = { ...proposal(), deposit: "999999999999999999stake" };
  assert.deepEqual([(await check(dear)).exitCode, (await check(dear, " --from bob")).exitCode], [0, 1]);
});

test("a proposal's messages are run one after another, and one that nothing can run is named", async () => {
  const removal = typed("RemoveConsumer", { owner: GOVERNANCE, consumer_id: "1" });
  assert.equal(
    (await check(proposal(removal, update({})))).said[0],
    "If the proposal passes, messages[1] will fail: consumer 1 (pion-1) is stopped.",
  );
  const send = { "@type": "/cosmos.bank.v1beta1.MsgSend", from_address: GOVERNANCE, to_address: operator };
  const { exitCode, incomplete } = await check(proposal({ ...send, amount: [{ denom: "stake", amount: "1" }] }));
  assert.equal(exitCode, 0);
  assert.match(incomplete, /^a node runs \/cosmos.bank.v1beta1.MsgSend only after a vote/);
});

test("check tells the kinds of file apart, and fails where its node cannot answer", async (context) => {
  const { messages: _, ...text } = proposal();
  const lone = typed("ChangeRewardDenoms", { authority: GOVERNANCE, denoms_to_add: ["stake"] });
  const verdicts = [await check(text), await check(lone)];
  assert.deepEqual(
    verdicts.map(({ kind, exitCode }) => [kind, exitCode]),
    [
      ["proposal", 0],
      ["message", 0],
    ],
  );
  const { exitCode, passed, errors } = await check(text, ` --node ${(await mockNode(context, {})).url}`);
  assert.deepEqual([exitCode, passed, errors], [1, false, []]);
});

test("a message that empties a set or hands one validator a third is named, however it is sent", async () => {
  assert.equal((await check({ consumer_id: "0", ...NOBODY })).said[0], EMPTY(0));
  assert.equal((await check(proposal(update(NOBODY)))).said[0], EMPTY(1));
  assert.deepEqual(
    (await check(proposal(update(NOBODY), update({ power_shaping_parameters: {} })))).warnings.filter(
      ({ text }) => text === EMPTY(1),
    ),
    [],
  );
  assert.match(
    (await check({ consumer_id: "0", power_shaping_parameters: { denylist: ["dave"] } })).said[0],
    /gives \w+ 33.33% of the power/,
  );
  assert.deepEqual((await check({ consumer_id: "0", power_shaping_parameters: { min_stake: 1 } })).said, []);

  const optOut = await chain.run("tx provider opt-out 2 --from alice --generate-only");
  assert.ok(optOut.stderr.includes(EMPTY(2)), optOut.stderr);
  chain.writeFile("out.json", optOut.stdout);
  const exec = "tx authz exec out.json --from bob --generate-only";
  assert.match((await chain.run(exec)).stderr, /^The chain will refuse this: .*authorization not found/);
  const grant = `generic --msg-type /interchain_security.ccv.provider.v1.MsgOptOut --from alice`;
  await chain.send(`authz grant ${await chain.addressOf("bob")} ${grant}`);
  assert.ok((await chain.run(exec)).stderr.includes(EMPTY(2)));
});

test("a repeated opt-in, and one that takes back an opt-out, get one line", async () => {
  assert.equal(
    await chain.adviceOn("opt-in 0 --from dave"),
    lines("This validator has opted in to consumer 0 (pion-1) already, so this changes nothing."),
  );
  await chain.send("provider opt-out 0 --from dave");
  assert.equal(
    (await chain.run("tx provider opt-in 0 --from dave -y")).stderr,
    lines("This takes back the opt-out, so the validator stays in the set of consumer 0 (pion-1)."),
  );
});

test("any module's refusal is told before signing, and changes neither stdout nor the exit code", async () => {
  await chain.send(`provider assign-consensus-key 0 ${keyNamed("taken")} --from bob`);
  const pubkey = { "@type": "/cosmos.crypto.ed25519.PubKey", key: keyNamed("taken") };
  const rates = { "commission-rate": "0.1", "commission-max-rate": "0.2", "commission-max-change-rate": "0.01" };
  chain.writeFile(
    "new.json",
    JSON.stringify({ pubkey, amount: "1000000stake", moniker: "new", ...rates, "min-self-delegation": "1" }),
  );
  const cases = [
    ["staking create-validator new.json --from operator", /A validator has assigned this key on a consumer/],
    [`bank send alice ${operator} 1nothing`, /insufficient funds.\n {2}The account has too little/],
    ["slashing unjail --from alice", /validator not jailed/],
  ] as const;
  for (const [line, advice] of cases) {
    const told = await chain.run(`tx ${line} --generate-only`);
    assert.match(told.stderr, advice);
    assert.deepEqual(await chain.run(`tx ${line} --generate-only --quiet`), { ...told, stderr: "" });
  }
});

test("signing and sending a file give the advice of the command that wrote it", async () => {
  const { stdout, stderr } = await chain.run("tx provider opt-in 9 --from alice --generate-only");
  chain.writeFile("unsigned.json", stdout);
  const ignored = lines("--account-number and --sequence are ignored without --offline.");
  for (const command of ["sign", "sign-batch"]) {
    const signed = await chain.run(`tx ${command} unsigned.json --from alice --sequence 41`);
    assert.equal(signed.stderr, ignored + stderr);
    chain.writeFile("signed.json", signed.stdout);
  }
  assert.ok((await chain.run("tx broadcast signed.json")).stderr.startsWith(stderr));
});

test("what the chain accepts and people regret is named, with the right value", async () => {
  const voucher = (await chain.output("consumer denom-hash transfer/channel-1/upion")).trim();
  const hintOn = async (denom: string) =>
    (await check({ consumer_id: "0", allowlisted_reward_denoms: { denoms: [denom] } })).said[1];
  for (const denom of [voucher.toLowerCase(), "transfer/channel-1/upion"])
    assert.equal(await hintOn(denom), `Write "${voucher}".`);
  assert.match(await hintOn("upion"), /denom-hash transfer\/CHANNEL\/upion$/);
  assert.deepEqual([await hintOn("stake"), await hintOn(voucher)], [undefined, undefined]);

  const { metadata } = JSON.parse(chain.readFile("consumer.json"));
  assert.match(
    (await check({ chain_id: "pion-1", metadata }, " --from operator")).said[0],
    /^This owner has consumer 2 \(pion-1\) already/,
  );
  assert.deepEqual((await check({ chain_id: "pion-1", metadata }, " --from bob")).said, []);
  assert.equal((await check({ chain_id: " kaon-1", metadata })).said[1], 'Write "kaon-1".');
});

test("a consumer that waits for its first change says so, and then a bare denom gets its voucher's name", async () => {
  await chain.output("devnet start-consumer 0");
  const own = (await chain.output("keys show alice -a --home home/consumers/0")).trim();
  const send = `tx bank send alice ${own} 1stake --home home/consumers/0 -y`;
  assert.match((await chain.run(send)).stderr, /still waits for its first validator change/);
  await chain.send(`staking delegate ${await chain.operatorOf("alice")} 1000000stake --from operator`);
  await chain.output("devnet advance --to epoch");
  const { said } = await check({ consumer_id: "0", allowlisted_reward_denoms: { denoms: ["upion"] } });
  assert.equal(
    said[1],
    `For transfer/channel-1/upion, write "${(await chain.output("consumer denom-hash transfer/channel-1/upion")).trim()}".`,
  );
});

test("a Go daemon's traces are left out of a refusal, and a trial's own trouble is no refusal", async () => {
  const failing = (text: string) => {
    const log = `rpc error: code = Unknown desc = ${text} with gas used: '7': unknown request`;
    return trialOf(Promise.reject(new QueryError("/simulate", ResponseQuery.create({ code: 6, log }))));
  };
  assert.deepEqual(await failing("failed to execute message; message index: 1: no [cosmos/x@v1/msg.go:12]"), {
    refusal: "no",
    index: 1,
  });
  assert.equal((await failing("recovered: no\nstack:\ngoroutine 1\n: panic")).refusal, "recovered: no: panic");
  await assert.rejects(failing("account sequence mismatch, expected 2, got 1: incorrect account sequence"));
});
