import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { lines, openProvider } from "../../support/cli/advice.ts";
import { openTerminal } from "../../support/cli/terminal.ts";
import { GOVERNANCE } from "../../support/devnets/devnet.ts";
import { mockNode } from "../../support/servers/mock-node.ts";

const chain = await openProvider();
await chain.register("--spawn-time 2d --validator-set-cap 3 --min-stake 5");
const sound = JSON.parse(chain.readFile("consumer.json"));
const starting = (changes: object) => ({
  ...sound,
  initialization_parameters: { ...sound.initialization_parameters, ...changes },
});

/** The texts of what `consumer check` finds, errors first. */
async function findingsIn(file: object, flags = ""): Promise<string[]> {
  const { stdout, exitCode } = await chain.run(`consumer check - -o json${flags}`, { stdin: JSON.stringify(file) });
  const { errors, warnings, incomplete } = JSON.parse(stdout);
  assert.equal(exitCode, errors.length > 0 ? 1 : 0);
  assert.equal(incomplete, null);
  return [...errors, ...warnings].map(({ text }) => text);
}

async function openProviderWithConsumer(initFlags = "") {
  const provider = await openProvider(initFlags);
  await provider.register();
  return provider;
}

const HEX = "d86d756e10118e66e6805e9cc476949da2e750098fcc7634fd0cc77f57a0b2b0";
const creations = [
  [{}],
  [{ unbonding_period: "500ms" }],
  [
    { unbonding_period: 1_728_000 },
    "unbonding_period (line 1) is 1.728ms: a bare number counts nanoseconds, and 1728000 looks like seconds.",
  ],
  [
    { ccv_timeout_period: 2_419_200_000 },
    "ccv_timeout_period (line 1) is 2.4192s: a bare number counts nanoseconds, and 2419200000 looks like milliseconds.",
  ],
  [{ binary_hash: HEX }, "binary_hash (line 1) looks like hex, but is read as base64, which gives 48 other bytes."],
  [{ binary_hash: Buffer.from(HEX, "hex").toString("base64") }],
  [
    { initial_height: { revision_number: 0, revision_height: 1 } },
    "The chain will refuse this: initial_height.revision_number (line 1) is 0, but the chain id pion-1 needs 1.",
  ],
  [
    { spawn_time: "2024-12-31T00:00:10Z" },
    "spawn_time (line 1) is 2024-12-31T00:00:10Z (1d ago), so the launch is tried at once and fails: nobody can opt in before the consumer exists.",
  ],
  [
    { spawn_time: "2025-01-01T00:10:10Z" },
    "spawn_time (line 1) is 2025-01-01T00:10:10Z (in 10m), which leaves validators little time: nobody can opt in before the consumer exists.",
  ],
  [{ unbonding_period: "21d" }, "unbonding_period (line 1) is 21d, which is not shorter than the provider's 21d."],
] as const;

for (const [changes, ...expected] of creations) {
  test(`a new consumer with ${JSON.stringify(changes)} has ${expected.length} findings`, async () => {
    assert.deepEqual(await findingsIn(starting(changes)), expected);
  });
}

test("a chain id must end in -1 where there are no initialization parameters", async () => {
  assert.deepEqual(await findingsIn({ chain_id: "pion", metadata: sound.metadata }), [
    "The chain will refuse this: without initialization_parameters the revision_number is 1, but the chain id pion needs 0.",
  ]);
});

test("an update names what it resets, but not what the file sets to zero itself", async () => {
  const update = (changes: object) => findingsIn({ consumer_id: "0", ...changes });
  assert.deepEqual(await update({ power_shaping_parameters: { min_stake: 0 } }), [
    "power_shaping_parameters is replaced whole, so this resets validator_set_cap (now 3).",
  ]);
  assert.deepEqual(
    await update(starting({ spawn_time: undefined })).then((texts) => texts.at(-1)),
    'initialization_parameters is replaced whole, so this resets spawn_time (now "2025-01-03T00:00:05Z").',
  );
  assert.deepEqual(await update({ infraction_parameters: { downtime: { slash_fraction: "0.01" } } }), [
    'infraction_parameters.downtime is replaced whole, so this resets jail_duration (now "600s").',
  ]);
  assert.deepEqual(await update({ new_chain_id: "pion-2" }), [
    "The launch will fail: the stored revision_number is 1, but the chain id pion-2 needs 2.",
  ]);
});

test("a new owner, a wrong signer and an early top N are told, in a proposal too", async () => {
  assert.deepEqual(await findingsIn({ consumer_id: "0", new_owner_address: GOVERNANCE }), [
    `This gives the consumer to ${GOVERNANCE}, and you cannot take it back.`,
  ]);
  const notYours = `The chain will refuse this: consumer 0 (pion-1) belongs to ${await chain.addressOf("operator")}.`;
  assert.deepEqual(await findingsIn({ consumer_id: "0" }, " --from bob"), [notYours]);
  const message = {
    "@type": "/interchain_security.ccv.provider.v1.MsgUpdateConsumer",
    owner: GOVERNANCE,
    consumer_id: "0",
    power_shaping_parameters: { ...sound.power_shaping_parameters, top_N: 95 },
  };
  assert.deepEqual(await findingsIn({ title: "Top", summary: "N", deposit: "1000000stake", messages: [message] }), [
    notYours.replace("The chain will refuse this", "If the proposal passes, messages[0] will fail"),
  ]);
  assert.deepEqual(await findingsIn({ consumer_id: "0", power_shaping_parameters: message.power_shaping_parameters }), [
    "The chain will refuse this: only governance may own a Top N chain.",
  ]);
});

test("a new chain id is refused where the block would refuse it", async () => {
  for (const new_chain_id of ["neutron-1", `${"p".repeat(49)}-1`]) {
    const update = { consumer_id: "0", new_chain_id };
    assert.deepEqual(await findingsIn(update), [
      "The chain will refuse this: new_chain_id is too long, or is reserved.",
    ]);
    const line = "tx provider update-consumer - --from operator -y --wait --quiet";
    assert.equal((await (await openProviderWithConsumer()).run(line, { stdin: JSON.stringify(update) })).exitCode, 1);
  }
});

test("a changeover may take a chain id of another revision, since its launch makes no client", async () => {
  const other = await openProvider();
  other.writeFile("changeover.json", JSON.stringify(starting({ connection_id: "connection-0" })));
  await other.send("provider create-consumer changeover.json --from operator");
  other.writeFile("update.json", JSON.stringify({ consumer_id: "0", new_chain_id: "pion-2" }));
  assert.equal(await other.adviceOn("update-consumer update.json --from operator"), "");
});

test("a proposal that creates a consumer and then changes it is not said to fail, and passes", async () => {
  const other = await openProvider();
  const typed = (name: string) => ({ "@type": `/interchain_security.ccv.provider.v1.Msg${name}Consumer` });
  const messages = [
    { ...typed("Create"), submitter: GOVERNANCE, chain_id: "pion-1", metadata: sound.metadata },
    { ...typed("Update"), owner: GOVERNANCE, consumer_id: "0", power_shaping_parameters: { top_N: 95 } },
  ];
  other.writeFile("top.json", JSON.stringify({ title: "Top", summary: "N", deposit: "10000000stake", messages }));
  const { errors, incomplete } = await other.json("consumer check top.json");
  assert.deepEqual([errors, incomplete], [[], null]);
  await other.output("devnet pass top.json");
});

test("on a classic provider, power shaping resets nothing and keeps nobody from a launch", async () => {
  const classic = await openProviderWithConsumer("--classic");
  const { initialization_parameters } = starting({ spawn_time: "2025-01-01T00:30:00Z" });
  const update = { consumer_id: "0", initialization_parameters, power_shaping_parameters: { min_stake: 1e15 } };
  classic.writeFile("update.json", JSON.stringify(update));
  assert.equal(await classic.adviceOn("update-consumer update.json --from operator"), "");
});

test("the default gas is said to fall short where it then does", async () => {
  chain.writeFile(
    "long.json",
    JSON.stringify({ ...sound, chain_id: "long-1", metadata: { ...sound.metadata, description: "x".repeat(9000) } }),
  );
  const line = "tx provider create-consumer long.json --from operator -y --wait -o json";
  const { stdout, stderr } = await chain.run(line);
  assert.match(stderr, /^The default gas of 200000 will not be enough: this needs about \d+\.\n {2}Add --gas auto/);
  assert.equal(JSON.parse(stdout).code, 11);
  assert.match(await chain.output("consumer check long.json --from operator"), /default gas of 200000 will not/);
  assert.equal(await chain.adviceOn("create-consumer long.json --from operator --gas 900000"), "");
});

test("check lays out its findings for people, and counts a file that cannot be read as an error", async () => {
  chain.writeFile("slip.json", JSON.stringify({ ...sound, metadata: { ...sound.metadata, name: "", nme: "Pion" } }));
  assert.deepEqual(await chain.run("consumer check slip.json"), {
    exitCode: 1,
    stderr: "",
    stdout: lines(
      "error    Metadata: Name: name cannot be empty: invalid consumer metadata:",
      "           invalid create consumer message",
      "",
      "warning  slip.json, line 1: metadata.nme is not a field, and is left out.",
      "         Did you mean name?",
      "",
      "slip.json (create-consumer): 1 error, 1 warning.",
    ),
  });
  const { exitCode, stdout } = await chain.run("consumer check - -o json", { stdin: "{" });
  assert.deepEqual([exitCode, JSON.parse(stdout).errors.length], [1, 1]);
});

test("with no chain, new writes a sound file, and check says what it could not do", async () => {
  const terminal = openTerminal();
  assert.match(await terminal.failure("consumer new"), /^Error: required flag\(s\) "consumer-chain-id" not set/);
  assert.match(
    await terminal.failure("consumer new --consumer-chain-id pion --validators-power-cap 101"),
    /"101" for "--validators-power-cap" flag: It is a whole number from 0 to 100\./,
  );
  await terminal.output("consumer new --consumer-chain-id pion");
  assert.match(await terminal.failure("consumer new --consumer-chain-id other"), /consumer.json exists/);
  assert.match(
    await terminal.output("consumer check consumer.json"),
    /^Some checks could not be made.*not fully checked, 0 warnings/s,
  );
});

test("a node that cannot answer changes only the advice, and --quiet and --offline do not ask it", async (context) => {
  chain.writeFile(
    "seconds.json",
    JSON.stringify({ ...starting({ unbonding_period: 1_728_000, spawn_time: undefined }), chain_id: "slow-1" }),
  );
  const line = "tx provider create-consumer seconds.json --from operator --generate-only --allow-devnet-keys";
  const local = await chain.run(line);
  assert.match(local.stderr, /looks like seconds/);
  const silent = () => undefined;
  const refusing = await mockNode(context, {});
  const asked: string[] = [];
  const dropping = await mockNode(context, {
    abci_query(request, response) {
      asked.push(JSON.stringify(request));
      response.destroy();
    },
  });
  for (const node of [await mockNode(context, { abci_query: silent }), refusing, dropping]) {
    assert.deepEqual(await chain.run(`${line} --node ${node.url} --quiet`), { ...local, stderr: "" });
    await chain.run(`${line} --node ${node.url} --offline -a 0 -s 0`);
    assert.deepEqual(node.calls, []);
    assert.deepEqual(await chain.run(`${line} --node ${node.url}`), local);
  }
  assert.ok(asked.length > 0);
  assert.deepEqual(asked, [...new Set(asked)], "nothing is asked twice");
});

test("with no node, a spawn time is judged by this machine's clock", async () => {
  const { stderr } = await openTerminal().run("consumer new --consumer-chain-id pion-1 --spawn-time 2020-01-01T00:00Z");
  assert.match(stderr, /^spawn_time is 2020-01-01T00:00:00Z \(.* ago\) by this machine's clock, so the launch/);
});

test("advice does not start a home's chain, whose genesis may yet be edited", async () => {
  const fresh = await openProvider();
  assert.equal(await fresh.adviceOn("opt-in 0 --from alice"), "");
  assert.equal(existsSync(join(fresh.home, "data/icsd")), false);
});
