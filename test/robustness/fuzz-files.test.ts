import assert from "node:assert/strict";
import { test } from "node:test";
import { unarmorPrivateKey } from "../../src/client/keyring/armor.ts";
import { decodeRecord, KeyRecord, keyOf, localRecord } from "../../src/client/keyring/records.ts";
import { decodeBech32 } from "../../src/crypto/address.ts";
import { memberCalled } from "../../src/devnet/keys/members.ts";
import { parseDecCoins } from "../../src/encoding/coins.ts";
import { Dec } from "../../src/encoding/dec.ts";
import { parseCommentedJson } from "../../src/encoding/json/commented.ts";
import { parseJson } from "../../src/encoding/json/parse.ts";
import { parseDuration, parseTime } from "../../src/encoding/time.ts";
import { toYaml } from "../../src/encoding/yaml.ts";
import { parseEventQuery } from "../../src/engine/event-query.ts";
import { parseGenesis } from "../../src/engine/genesis.ts";
import { rehearseGenesis } from "../../src/engine/home-engine.ts";
import { GOVERNANCE, openDevnetTerminal } from "../support/devnets/devnet.ts";
import { addressOf } from "../support/devnets/network.ts";
import { diceFor } from "../support/fuzz/dice.ts";
import { faultList, mutatedBytes, mutatedJson, mutatedText, scaled } from "../support/fuzz/mutations.ts";

const terminal = await openDevnetTerminal("--block-time 5s --validators 1");
const { run, output, readFile, writeFile } = terminal;
await terminal.createConsumer("2025-01-02T00:00:00Z");

test("no text crashes the parser of a value", async () => {
  const [dice, faults] = [diceFor("values"), faultList()];
  const armor = await output("keys export alice", { stdin: "a long passphrase\n" });
  const parsers = [
    [parseTime, "2025-01-02T03:04:05.123456789+01:30"],
    [parseDuration, "-1h2m3.5s"],
    [parseDecCoins, "1.5stake,20ibc/AB12"],
    [Dec.fromString, "-12.345"],
    [decodeBech32, addressOf("alice")],
    [parseEventQuery, "a.b = 'c' AND d.e <= 1.5 AND f EXISTS AND g > DATE 2025-01-01"],
    [(text) => toYaml(parseCommentedJson(text)), '{"a": [1, -2.5e3, "\\u00e9\\n"], /* b */ "c": {"d": null},}'],
  ];
  for (const [parse, good] of parsers) {
    parse(good);
    for (let run = 0; run < scaled(500); run++) {
      const text = mutatedText(dice, good);
      await faults.attempt(good, text, () => parse(text));
    }
  }
  const record = KeyRecord.encode(localRecord("alice", memberCalled("alice").privateKey));
  for (let run = 0; run < scaled(300); run++) {
    const bytes = mutatedBytes(dice, record);
    await faults.attempt("a key's record", bytes.toString("hex"), () => keyOf(decodeRecord("alice.info", bytes)));
  }
  // One that is damaged only in its headers costs a whole derivation of its key.
  for (let run = 0; run < scaled(6); run++) {
    const text = mutatedText(dice, armor);
    await faults.attempt("armor", text, () => unarmorPrivateKey(text, "a long passphrase"));
  }
  faults.requireNone();
});

const consumer = JSON.parse(readFile("consumer.json"));
const unsigned = JSON.parse(await output(`tx bank send alice ${addressOf("bob")} 1stake --generate-only`));
const proposal = {
  title: "t",
  summary: "s",
  deposit: "1stake",
  messages: [{ ...unsigned.body.messages[0], from_address: GOVERNANCE }],
};

/** Each is a command, and the good contents of the file that it reads. */
const FILES = [
  ["tx provider create-consumer file --from operator --generate-only", consumer],
  ["consumer check file", { ...consumer, power_shaping_parameters: { allowlist: ["alice"], top_N: 0 } }],
  ["tx gov submit-proposal file --from operator --generate-only", proposal],
  ["tx sign file --from alice", unsigned],
  ["tx provider opt-in 0 file --from alice --generate-only", JSON.parse(await output("comet show-validator"))],
  [
    "comet show-address",
    JSON.parse(readFile("home/config/priv_validator_key.json")),
    "home/config/priv_validator_key.json",
  ],
  ["keys show alice", readFile("home/keyring-test/alice.info"), "home/keyring-test/alice.info"],
  ["query provider params", readFile("home/config/app.toml"), "home/config/app.toml"],
];

for (const [line, good, path = "file"] of FILES) {
  test(`no damage to its file crashes \`${line}\``, async () => {
    const [dice, faults] = [diceFor(line), faultList()];
    const original = typeof good === "string" ? good : JSON.stringify(good);
    function damaged() {
      if (typeof good === "string" || dice.chance(0.2)) return mutatedBytes(dice, Buffer.from(original));
      if (path === "file" && dice.chance(0.2)) return mutatedText(dice, toYaml(parseJson(original)));
      return JSON.stringify(mutatedJson(dice, good));
    }
    for (let attempt = 0; attempt < scaled(15); attempt++) {
      const contents = damaged();
      writeFile(path, contents);
      faults.read(line, (await run(line)).stderr, String(contents));
    }
    writeFile(path, original);
    faults.requireNone();
    await output(line);
    assert.equal((await terminal.status()).height, "2");
  });
}

test("no damage to a genesis crashes the chain that starts from it", async () => {
  const [dice, faults, good] = [diceFor("genesis"), faultList(), JSON.parse(await output("export"))];
  await rehearseGenesis(parseGenesis(parseJson(JSON.stringify(good))));
  for (let run = 0; run < scaled(60); run++) {
    const section = dice.pick(Object.keys(good.app_state));
    const damaged = mutatedJson(dice, good.app_state[section]);
    const genesis = dice.chance(0.15)
      ? mutatedJson(dice, good)
      : { ...good, app_state: { ...good.app_state, [section]: damaged } };
    const json = parseJson(JSON.stringify(genesis));
    await faults.attempt(section, damaged, () => rehearseGenesis(parseGenesis(json)));
  }
  faults.requireNone();
});
