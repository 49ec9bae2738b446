import assert from "node:assert/strict";
import { test } from "node:test";
import { lines } from "../../support/cli/advice.ts";
import { GOVERNANCE, openDevnetTerminal } from "../../support/devnets/devnet.ts";
import { INITIALIZATION } from "../../support/files/consumer-file.ts";
import { savedForms } from "../../support/files/saved-files.ts";

const terminal = await openDevnetTerminal();
const { run, output, failure, writeFile, readFile } = terminal;
const pretty = (json: object) => JSON.stringify(json, null, 2);
const fromFile = (command: string) => `tx ${command} file --from operator --generate-only`;
const [CREATE, PROPOSE, VALIDATE] = ["provider create-consumer", "gov submit-proposal", "staking create-validator"];

function generated(command: string, contents: string | Uint8Array): Promise<string> {
  writeFile("file", contents);
  return output(fromFile(command));
}

function refusal(command: string, contents: string | Uint8Array): Promise<string> {
  writeFile("file", contents);
  return failure(fromFile(command));
}

const CONSUMER = pretty({
  chain_id: "pion-1",
  metadata: { name: "Pión", description: "A test chain", metadata: '{"stage":"test"}' },
  initialization_parameters: { ...INITIALIZATION, spawn_time: "2099-01-06T13:00:00Z" },
  power_shaping_parameters: { validator_set_cap: 50, allow_inactive_vals: true },
});

const DOWNTIME = { slash_fraction: "0.01", jail_duration: "600s" };
const PROPOSAL = pretty({
  title: "Pión",
  summary: "Jail for less time",
  deposit: "10000000stake",
  messages: [
    {
      "@type": "/interchain_security.ccv.provider.v1.MsgUpdateConsumer",
      owner: GOVERNANCE,
      consumer_id: "0",
      infraction_parameters: { downtime: DOWNTIME },
    },
  ],
});

const KEY = "Oa3I3aJ11rzOhM2GZdaCHsxWPaXdDV+pNkJ1EyZvRKo=";
const VALIDATOR = pretty({
  pubkey: { "@type": "/cosmos.crypto.ed25519.PubKey", key: KEY },
  amount: "1000000stake",
  moniker: "Pión",
  "commission-rate": "0.1",
  "commission-max-rate": "0.2",
  "commission-max-change-rate": "0.01",
  "min-self-delegation": "1",
});

const camelCase = (text: string) =>
  text.replace(/"[a-z_-]+":/g, (key) => key.replace(/[_-](.)/g, (_, letter) => letter.toUpperCase()));

for (const [command, clean] of [
  [CREATE, CONSUMER],
  [PROPOSE, PROPOSAL],
  [VALIDATE, VALIDATOR],
] as const) {
  test(`${command} makes the same transaction of a file however it is saved or written`, async () => {
    const expected = await generated(command, clean);
    const forms = {
      ...savedForms(clean),
      "comments and trailing commas": `// Ours\n${clean.replace(/(["\de\]}])\n/g, "$1, /* last */\n")}`,
      camelCase: camelCase(clean),
      capitals: clean.replace(/^ *"[a-z_-]+":/gm, (key) => key.toUpperCase()),
      "quoted numbers": clean.replace(/: (\d+|true)/g, ': "$1"'),
      "bare numbers": clean.replace(/: "([\d.]+)"/g, ": $1"),
    };
    for (const [form, contents] of Object.entries(forms))
      assert.equal(await generated(command, contents), expected, form);
  });
}

test("a consumer's file may be YAML, with units, offsets and metadata as an object", async () => {
  const yaml = `chain_id: pion-1
metadata: {name: Pión, description: A test chain, metadata: {stage: test}}
initialization_parameters:
  initial_height: {revision_number: 1, revision_height: 1}
  spawn_time: 2099-01-06 14:00 +01:00
  unbonding_period: 20d
  ccv_timeout_period: 4 weeks
  transfer_timeout_period: 1.8e+12
  consumer_redistribution_fraction: 0.75
  blocks_per_distribution_transmission: 1_000
  historical_entries: 10000.0
power_shaping_parameters: {validator_set_cap: 50, allow_inactive_vals: true}`;
  assert.equal(await generated(CREATE, yaml), await generated(CREATE, CONSUMER));
});

test("the query's output, pasted back, describes the same consumer", async () => {
  writeFile("file", CONSUMER);
  await terminal.send("provider create-consumer file --from operator");
  const original = await terminal.json("q provider consumer-chain 0");
  for (const [index, format] of ["json", "text"].entries()) {
    writeFile("file", await output(`q provider consumer-chain 0 -o ${format}`));
    await terminal.send("provider create-consumer file --from operator");
    const consumer_id = String(index + 1);
    assert.deepEqual(await terminal.json(`q provider consumer-chain ${consumer_id}`), { ...original, consumer_id });
  }
});

test("a field that gaiad would drop is named, with its line and the right name", async () => {
  const text = CONSUMER.replace("validator_set_cap", "validatorSetCap").replace(
    "allow_inactive_vals",
    "allow_inactive",
  );
  writeFile("file", text.replace("{", '{"top_N": 60, "initialisation_parameters": {},'));
  const { stdout, stderr } = await run(fromFile(CREATE));
  const { top_N, validator_set_cap, allow_inactive_vals } =
    JSON.parse(stdout).body.messages[0].power_shaping_parameters;
  assert.deepEqual([top_N, validator_set_cap, allow_inactive_vals], [0, 50, false]);
  const notes = lines(
    "file, line 1: top_N is not a field, and is left out.",
    "  It belongs in power_shaping_parameters.",
    "file, line 1: initialisation_parameters is not a field, and is left out.",
    "  Did you mean initialization_parameters?",
    "file, line 22: power_shaping_parameters.validatorSetCap is read as validator_set_cap, but gaiad would ignore it.",
    "file, line 23: power_shaping_parameters.allow_inactive is not a field, and is left out.",
    "  Did you mean allow_inactive_vals?",
  );
  assert.equal(stderr.slice(0, notes.length), notes);
});

test("of very many unknown fields the first 20 are named, however the file is read", async () => {
  const strays = Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`stray${index}`, 0]));
  const tally = (text: string) => [text.match(/is not a field/g)?.length, text.match(/more such fields/g)?.length];
  writeFile("file", JSON.stringify({ ...JSON.parse(CONSUMER), ...strays }));
  const { stderr } = await run(fromFile(CREATE));
  assert.ok(stderr.includes("\nThere are more such fields, which are not listed.\n"));
  assert.deepEqual(tally(stderr), [20, 1]);
  assert.deepEqual(tally(await output("consumer check file")), [20, 1]);

  const periods = Array(50).fill({ coins: "1stake", length_seconds: 1, stray: 0 });
  writeFile("file", JSON.stringify({ start_time: 1, periods }));
  const vesting = await run(fromFile(`vesting create-periodic-vesting-account ${GOVERNANCE}`));
  assert.deepEqual(tally(vesting.stderr), [20, 1]);
});

for (const [what, command, contents, ...expected] of [
  [
    "a time with no zone",
    CREATE,
    CONSUMER.replace("00Z", "00"),
    'Error: consumer data unmarshalling failed: parsing time "2099-01-06T13:00:00": expected a real date and time like 2025-01-31T12:00:00Z (at initialization_parameters.spawn_time)',
    "  The fault is in file, line 13, at initialization_parameters.spawn_time.",
    "  The time has no zone. End it with Z for UTC, or with an offset such as +01:00.",
  ],
  [
    "a number past 64 bits",
    CREATE,
    CONSUMER.replace("1728000000000000", "9223372036854776000"),
    "Error: consumer data unmarshalling failed: json: cannot unmarshal number 9223372036854776000 into Go struct field ConsumerInitializationParameters.initialization_parameters.unbonding_period of type time.Duration",
    "  The fault is in file, line 14, at initialization_parameters.unbonding_period.",
    "  It does not fit in 64 bits: the most is 9223372036854775807.",
  ],
  [
    "one that may be one or a thousand",
    CREATE,
    CONSUMER.replace(": 50", ': "1.000"'),
    "Error: consumer data unmarshalling failed: json: cannot unmarshal string into Go struct field PowerShapingParameters.power_shaping_parameters.validator_set_cap of type uint32",
    "  The fault is in file, line 22, at power_shaping_parameters.validator_set_cap.",
    "  It must be a whole number, with no mark between the thousands.",
  ],
  [
    "a field with two values under two names",
    CREATE,
    CONSUMER.replace("{", '{"chainId": "pion-2",'),
    'Error: consumer data unmarshalling failed: chainId is given twice, the second time as "chain_id"',
    "  The fault is in file, line 2, at chain_id.",
  ],
  [
    "a code page",
    CREATE,
    Buffer.from(CONSUMER, "latin1"),
    "Error: cannot read file: line 4 is not valid UTF-8",
    "  The file may be in a code page such as Windows-1252, and its bytes do not say which. Save it as UTF-8.",
  ],
  [
    "a legacy addition",
    CREATE,
    '{"title": "Add", "chain_id": "pion-1", "spawn_time": "2099-01-06T13:00:00Z"}',
    "Error: file is a legacy addition proposal, which providers no longer take",
    "  `icsd consumer convert FILE` writes today's form of it.",
  ],
  [
    "a legacy removal",
    PROPOSE,
    '{"title": "Remove", "chain_id": "pion-1", "stop_time": "2099-01-06T13:00:00Z"}',
    "Error: file is a legacy removal proposal, which providers no longer take",
    "  `icsd consumer convert FILE` writes today's form of it.",
  ],
  [
    "a proposal's small duration with no unit",
    PROPOSE,
    PROPOSAL.replace('"600s"', "600"),
    "Error: can't unmarshal Any nested proto *types.MsgUpdateConsumer: json: cannot unmarshal number into Go value of type string (at infraction_parameters.downtime.jail_duration)",
    "  The fault is in file, line 13, at messages[0].infraction_parameters.downtime.jail_duration.",
    '  It could be seconds or nanoseconds. Give it a unit, as in "600s".',
  ],
  [
    "an unknown field in a proposal's message",
    PROPOSE,
    PROPOSAL.replace("consumer_id", "consumer_ib"),
    `Error: can't unmarshal Any nested proto *types.MsgUpdateConsumer: unknown field "consumer_ib" in types.MsgUpdateConsumer`,
    "  The fault is in file, line 9, at messages[0].consumer_ib.",
    "  Did you mean consumer_id?",
  ],
  [
    "a validator's key of another curve",
    VALIDATE,
    VALIDATOR.replace("ed25519", "secp256k1"),
    "Error: invalid consensus key: it is secp256k1, and must be ed25519",
    "  Give what `comet show-validator` prints on the node, or the path of its priv_validator_key.json.",
    "  The fault is in file, line 2, at pubkey.",
  ],
] as const) {
  test(`${what} is refused with its place`, async () =>
    assert.equal(await refusal(command, contents), lines(...expected)));
}

test("a validator's file may hold its key in any form", async () => {
  assert.equal(
    await generated(VALIDATE, VALIDATOR.replace(/\{\n +"@type.*?\}/s, `"${KEY}"`)),
    await generated(VALIDATE, VALIDATOR),
  );
});

test("a transaction is signed the same however its file is saved", async () => {
  const unsigned = await generated(CREATE, CONSUMER);
  writeFile("tx", unsigned);
  const expected = await output("tx sign tx --from operator");
  for (const [form, bytes] of Object.entries(savedForms(unsigned))) {
    writeFile("tx", bytes);
    assert.equal(await output("tx sign tx --from operator"), expected, form);
    assert.equal(await output("tx sign-batch tx --from operator"), expected, form);
  }
});

test("a home whose files Windows has saved starts the same chain", async () => {
  const other = await openDevnetTerminal();
  for (const name of ["genesis.json", "client.toml", "icsd.toml", "priv_validator_key.json"]) {
    other.writeFile(
      `home/config/${name}`,
      Buffer.from(`\ufeff${readFile(`home/config/${name}`).replaceAll("\n", "\r\n")}`, "utf16le"),
    );
  }
  for (const line of ["q staking validators", "comet show-validator"])
    assert.equal(await other.output(line), await output(line));
});

test("the YAML library is loaded only for YAML", async () => {
  async function loadsYaml(stdin: string): Promise<boolean> {
    const { stderr } = await terminal.runBinary("consumer convert -", { stdin, env: { NODE_DEBUG: "module" } });
    return /node_modules.yaml/.test(stderr);
  }
  assert.deepEqual([await loadsYaml(CONSUMER), await loadsYaml("chain_id: pion-1")], [false, true]);
});
