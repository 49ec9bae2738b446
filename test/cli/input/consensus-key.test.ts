import assert from "node:assert/strict";
import { test } from "node:test";
import { encodeBech32 } from "../../../src/crypto/address.ts";
import { toBase64, toHex } from "../../../src/encoding/bytes.ts";
import { validatorKeyFromSeed, writeValidatorKey } from "../../../src/home/validator-keys.ts";
import { openTerminal } from "../../support/cli/terminal.ts";
import { savedForms } from "../../support/files/saved-files.ts";

const { run, output, failure, writeFile, readFile, cwd } = openTerminal({ ICSD_CHAIN_ID: "provider", ICSD_QUIET: "1" });
const key = validatorKeyFromSeed(Buffer.alloc(32, 7));
const [base64, hex, secret] = [toBase64(key.publicKey), toHex(key.publicKey), toBase64(key.privateKey)];
const CANONICAL = `{"@type":"/cosmos.crypto.ed25519.PubKey","key":"${base64}"}`;
writeValidatorKey(`${cwd}/key.json`, key);
const keyFile = readFile("key.json");

const assign = (...typed: string[]) => [
  ..."tx provider assign-consensus-key 0".split(" "),
  ...typed,
  ...["--generate-only", "--from", encodeBech32("cosmos", "11".repeat(20))],
];
const sent = async (typed: string, stdin = "") =>
  JSON.parse(await output(assign(typed), { stdin })).body.messages[0].consumer_key;

test("proto JSON is sent exactly as it was typed", async () => {
  const spaced = `{ "key": "${base64}",\n "@type": "/cosmos.crypto.ed25519.PubKey" }`;
  assert.equal(await sent(spaced), spaced);
});

for (const [form, typed] of Object.entries({
  "amino JSON": `{"type":"tendermint/PubKeyEd25519","value":"${base64}"}`,
  "a validator update's JSON": `{"ed25519":"${base64}"}`,
  "a node's status": `{"validator_info":{"address":"AB","pub_key":{"type":"tendermint/PubKeyEd25519","value":"${base64}"}}}`,
  "JSON inside a string": JSON.stringify({ HexAddress: key.address, PubKey: CANONICAL }),
  base64,
  "base64 without its padding": base64.slice(0, -1),
  hex: hex.toUpperCase(),
  "hex after 0x": `0x${hex}`,
  "amino valconspub": encodeBech32("pionvalconspub", `1624de6420${hex}`),
  "bare valconspub": encodeBech32("cosmosvalconspub", hex),
  "JSON that kept its outer quotes": `'${CANONICAL}'`,
  "JSON that lost its quotes": CANONICAL.replaceAll('"', ""),
  "JSON that lost its braces too": CANONICAL.replace(/["{}]/g, ""),
  "JSON with backslashes": CANONICAL.replaceAll('"', '\\"'),
  "JSON with curly quotes": CANONICAL.replaceAll('"', "”"),
  "a key file's path": "key.json",
  "a key file's contents": keyFile,
  "a key file's contents without quotes": keyFile.replaceAll('"', ""),
  "proto JSON with the private key added": CANONICAL.replace("}", `,"priv_key":"${secret}"}`).replace(
    "{",
    `{"pub_key":"${hex}",`,
  ),
})) {
  test(`${form} becomes the canonical key`, async () => assert.equal(await sent(typed), CANONICAL));
}

test("a key is read from standard input, and from a file however it is saved", async () => {
  assert.equal(await sent("-", ` ${CANONICAL}\n`), CANONICAL);
  for (const text of [
    keyFile,
    `${encodeBech32("cosmosvalconspub", hex)}\n`,
    `pub_key:\n  type: tendermint/PubKeyEd25519\n  value: ${base64}\n`,
  ]) {
    for (const [form, bytes] of Object.entries(savedForms(text))) {
      writeFile("saved", bytes);
      assert.equal(await sent("saved"), CANONICAL, form);
    }
  }
});

const NOT_A_KEY = "it is neither an ed25519 public key of 32 bytes nor the name of a file";

for (const [what, typed, cause] of [
  ["a consensus address", encodeBech32("cosmosvalcons", key.address), "it is an address"],
  ["an address in hex", key.address, "it is an address"],
  [
    "another curve",
    `{"@type":"/cosmos.crypto.secp256k1.PubKey","key":"${base64}"}`,
    "it is secp256k1, and must be ed25519",
  ],
  ["an unknown type", `{"type":"other","value":"${base64}"}`, "it is of an unknown type, and must be ed25519"],
  ["a short key", CANONICAL.replace(base64, base64.slice(4)), "an ed25519 key has 32 bytes, and this has 29"],
  ["a mistyped valconspub", `${encodeBech32("cosmosvalconspub", hex)}q`, "its bech32 checksum is wrong"],
  ["a repeated key", CANONICAL.replace("}", `,"key":"${base64}"}`), NOT_A_KEY],
  ["a bare private key", secret, "an ed25519 key has 32 bytes, and this has 64"],
  ["a private key's JSON", `{"type":"tendermint/PrivKeyEd25519","value":"${base64}"}`, "it is a private key"],
  ["a node key", JSON.stringify({ priv_key: JSON.parse(keyFile).priv_key }), "it is a private key"],
  ["a key file that is cut short", keyFile.slice(0, -10), NOT_A_KEY],
  ["a missing file", "missing.json", NOT_A_KEY],
] as const) {
  test(`${what} is refused with the cause, and is not repeated`, async () => {
    const stderr = await failure([...assign(typed), "--trace"]);
    assert.equal(stderr.split("\n")[0], `Error: invalid consensus key: ${cause}`);
    assert.ok(!stderr.includes(secret.slice(0, 8)));
  });
}

test("a key that the shell has split gets a word about quotes", async () => {
  const stderr = await failure(assign("@type:/cosmos.crypto.ed25519.PubKey", `key:${base64}`));
  assert.deepEqual(stderr.split("\n").slice(0, 2), [
    "Error: accepts 2 arg(s), received 3",
    "  The shell has split some JSON into several arguments. Put single quotes around all of it.",
  ]);
});

test("32 bare bytes are never taken from a file, where a remote signer keeps its secret so", async () => {
  for (const bare of [base64, `"${base64}"`, hex, `0x${hex}`]) {
    for (const [form, bytes] of Object.entries(savedForms(`${bare}\n`))) {
      writeFile("softsign.key", bytes);
      const stderr = await failure(assign("softsign.key"));
      assert.match(stderr, /^Error: invalid consensus key: softsign.key holds 32 bare bytes/, form);
      assert.ok(!stderr.includes(base64));
    }
    assert.match(await failure(assign("-"), { stdin: bare }), /standard input holds 32 bare bytes/);
  }
});

const NO_POINTS = {
  "off the curve": `02${"00".repeat(31)}`,
  "of small order": `01${"00".repeat(31)}`,
  "outside the prime-order group": `03${"00".repeat(31)}`,
};

for (const [what, bytes] of Object.entries(NO_POINTS)) {
  test(`32 bytes ${what} are refused, except in proto JSON, which gets advice`, async () => {
    const value = Buffer.from(bytes, "hex").toString("base64");
    for (const typed of [bytes, value, `{"type":"tendermint/PubKeyEd25519","value":"${value}"}`]) {
      assert.match(
        await failure(assign(typed)),
        /^Error: invalid consensus key: its 32 bytes are no ed25519 public key/,
      );
    }
    const typed = CANONICAL.replace(base64, value);
    const { stdout, stderr } = await run(assign(typed), { env: { ICSD_QUIET: "0" } });
    assert.equal(JSON.parse(stdout).body.messages[0].consumer_key, typed);
    assert.match(stderr, /^The key's 32 bytes are no ed25519 public key/);
  });
}

test("proto JSON loses a private key that it holds under any name", async () => {
  assert.equal(await sent(CANONICAL.replace("}", `,"backup":"${secret}"}`)), CANONICAL);
});
