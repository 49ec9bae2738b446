import assert from "node:assert/strict";
import { test } from "node:test";
import { flagsOf } from "../../src/cli/framework/command.ts";
import { toBase64, toHex } from "../../src/encoding/bytes.ts";
import { validatorKeyFromSeed, writeValidatorKey } from "../../src/home/validator-keys.ts";
import { catalog, openTerminal } from "../support/cli/terminal.ts";
import { mockNode } from "../support/servers/mock-node.ts";

const { run, failure, readFile, cwd } = openTerminal({ ICSD_CHAIN_ID: "provider", ICSD_KEYRING_BACKEND: "test" });
const key = validatorKeyFromSeed(Buffer.alloc(32, 7));
writeValidatorKey(`${cwd}/key.json`, key);
const [privateKey, seed] = [toBase64(key.privateKey), key.privateKey.subarray(0, 32)];
const mnemonic = "legal winner thank year wave sausage worth useful legal winner thank yellow";
const firstLine = (text: string) => text.split("\n")[0];

const SECRETS = {
  "a key file's text": [readFile("key.json"), "a private key"],
  "64 bytes of base64": [toBase64(Buffer.alloc(64, 9)), "a private key"],
  "a private key inside other text": [`path=${privateKey}`, "a private key"],
  "a private key without its padding": [privateKey.slice(0, -2), "a private key"],
  "a private key in hex": [toHex(key.privateKey), "a private key"],
  "an exported key": ["-----BEGIN TENDERMINT PRIVATE KEY-----\nkdf: argon2\n\nAAAA", "a private key"],
  "a mnemonic": [mnemonic, "a mnemonic"],
  "a mnemonic with a slip": [mnemonic.replace("sausage", "sosage"), "a mnemonic"],
  "a numbered mnemonic": [mnemonic.replace(/\w+/g, (word, at) => `${at}. ${word},`), "a mnemonic"],
  "what `keys add` prints": [JSON.stringify({ name: "erin", mnemonic }), "a mnemonic"],
};

for (const [what, [secret, kind]] of Object.entries(SECRETS)) {
  test(`${what} in a consumer id's place reaches neither the node nor the screen`, async (t) => {
    const node = await mockNode(t, {});
    const stderr = await failure(["query", "provider", "consumer-chain", "--node", node.url, "--trace", "--", secret]);
    assert.equal(firstLine(stderr), `Error: CONSUMER-ID holds ${kind}, so it is not shown, and nothing was sent`);
    assert.ok(!stderr.includes(secret.slice(-20)));
    assert.deepEqual(node.calls, []);
  });
}

test("no argument or flag of any command takes a secret, but those that read a key's public half", async () => {
  const [taken, tried] = [[] as string[], new Set()];
  // Most flags are shared, and are tried once.
  const isNew = (flag) => !tried.has(flag) && tried.add(flag);
  for (const [id, load] of catalog) {
    const command = (await load()).default;
    const lines = [
      ...Object.keys(command.args).map((name, index) => [name, ...Array(index).fill("0"), privateKey]),
      ...Object.entries(flagsOf(command))
        .filter(([, flag]) => isNew(flag))
        .map(([name]) => [name, `--${name}=${privateKey}`]),
    ];
    for (const [place, ...words] of lines) {
      const stderr = await failure([...id.split(":"), ...words]);
      assert.ok(!stderr.includes(privateKey.slice(0, 20)), `${id} ${place}`);
      if (!stderr.includes("holds a private key")) taken.push(`${id} ${place}`);
    }
  }
  assert.deepEqual(taken.sort(), [
    "genesis:gentx pubkey",
    "tx:poa:submit-application key",
    "tx:provider:assign-consensus-key consumerKey",
    "tx:provider:opt-in consumerKey",
    "validator:status key",
    "validator:wait key",
  ]);
});

test("a secret is caught on a line that names no command or cannot be split, and in a variable", async () => {
  const cases = [
    [[privateKey], {}, "argument 1 holds a private key"],
    [["tx", "provider", "opt-in", "--nonsense", privateKey], {}, "the command line holds a private key"],
    [["keys", "show", ...mnemonic.split(" ")], {}, "the command line holds a mnemonic"],
    [["tx", "provider", "opt-in", "0"], { ICSD_FROM: mnemonic }, "$ICSD_FROM holds a mnemonic"],
  ] as const;
  for (const [line, env, cause] of cases) {
    assert.equal(firstLine(await failure(line, { env })), `Error: ${cause}, so it is not shown, and nothing was sent`);
  }
});

test("32 bare bytes are refused where they can only be a key in the wrong place", async () => {
  assert.match(await failure(["tx", "provider", "opt-in", toBase64(seed)]), /^Error: CONSUMER-ID holds a key, so/);
  assert.match(await failure(["tx", "slashing", "unjail", "--from", toHex(seed)]), /^Error: --from holds a key, so/);
});

test("a signature, a hash and prose are no secrets", async (t) => {
  const node = await mockNode(t, { tx_search: () => ({ txs: [], total_count: "0" }), tx: () => ({}) });
  const signature = toBase64(Buffer.alloc(64, 9));
  await run(["query", "tx", "--type", "signature", signature, "--node", node.url]);
  await run(["query", "txs", "--query", `tx.signature='${signature}'`, "--node", node.url]);
  await run(["query", "tx", toHex(seed), "--node", node.url]);
  assert.deepEqual(node.calls.slice(0, 3), ["tx_search", "tx_search", "tx"]);

  const note = "please move all funds into the new safe before next month when our old signer will retire";
  const from = "cosmos1zyg3zyg3zyg3zyg3zyg3zyg3zyg3zyg3pahzj0";
  const { stdout } = await run(["tx", "slashing", "unjail", "--from", from, "--generate-only", "--note", note]);
  assert.equal(JSON.parse(stdout).body.memo, note);
});
