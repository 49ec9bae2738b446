import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeBech32, encodeBech32 } from "../../../src/crypto/address.ts";
import { toBase64 } from "../../../src/encoding/bytes.ts";
import { validatorKeyFromSeed } from "../../../src/home/validator-keys.ts";
import { openDevnetTerminal } from "../../support/devnets/devnet.ts";

const { output, failure, json, send, createConsumer, writeFile, run } = await openDevnetTerminal();
const show = async (line: string) => (await output(line)).trim();
const assigned = validatorKeyFromSeed(Buffer.alloc(32, 7));
const [account, operator] = [await show("keys show alice -a"), await show("keys show alice -a --bech val")];
const [consensus, consensusKey] = [await show("comet show-address"), await show("comet show-validator")];
const consumer_address = encodeBech32("cosmosvalcons", assigned.address);

await createConsumer("2099-01-01T00:00:00Z");
await send(`provider assign-consensus-key 0 ${toBase64(assigned.publicKey)} --from alice`);
await output("devnet advance --time 25h");
await output(["tx", "staking", "edit-validator", "--new-moniker", "Alice Labs", "--from", "alice", "-y", "--wait"]);

const NAMES = {
  "an operator address": operator,
  "an account address": account,
  "an account under another prefix": encodeBech32("pion", decodeBech32(account).hex),
  "a consensus address": consensus,
  hex: decodeBech32(consensus).hex.toUpperCase(),
  "a consumer's prefix": encodeBech32("pionvalcons", decodeBech32(consensus).hex),
  "the address of an assigned key": encodeBech32("pionvalcons", assigned.address),
  "a consensus key": consensusKey,
  "a key's name": "alice",
  "a moniker": "alice labs",
};

for (const [form, name] of Object.entries(NAMES)) {
  test(`${form} names a validator wherever one is asked for`, async () => {
    const ask = async (before: string, after = "-o json") =>
      JSON.parse(await output([...before.split(" "), name, ...after.split(" ")]));
    assert.deepEqual(await ask("q provider validator-consumer-key 0"), { consumer_address });
    assert.equal((await ask("q slashing signing-info")).val_signing_info.address, consensus);
    assert.equal((await ask("q staking validator")).validator.operator_address, operator);
    const { body } = await ask("tx staking delegate", "1stake --from bob --generate-only");
    assert.equal(body.messages[0].validator_address, operator);
  });
}

test("an assigned key is found by its address under any prefix, by itself, or by its validator", async () => {
  for (const name of [
    encodeBech32("pionvalcons", assigned.address),
    assigned.address,
    toBase64(assigned.publicKey),
    "alice",
  ]) {
    assert.deepEqual(await json(`q provider validator-provider-key 0 ${name}`), { provider_address: consensus });
  }
});

test("the lists of a consumer's file take any name", async () => {
  writeFile(
    "update",
    JSON.stringify({ consumer_id: 0, power_shaping_parameters: { allowlist: Object.values(NAMES) } }),
  );
  const { body } = await json("tx provider update-consumer update --from operator --generate-only");
  assert.deepEqual(new Set(body.messages[0].power_shaping_parameters.allowlist), new Set([consensus]));
});

test("gaiad's own forms need no node", async () => {
  const { exitCode, stderr } = await run(
    `tx staking delegate ${operator} 1stake --from bob --generate-only --node tcp://127.0.0.1:1`,
  );
  assert.deepEqual([exitCode, stderr], [0, ""]);
});

test("an unknown name gets gaiad's error, and the nearest moniker", async () => {
  assert.equal(
    await failure("q provider has-to-validate karol"),
    'Error: decoding bech32 failed: No bech32 separator found\n  No validator is known as "karol".\n  Did you mean carol?\n',
  );
});

test("a private key given for a validator is not repeated", async () => {
  const secret = toBase64(assigned.privateKey);
  for (const line of ["q provider has-to-validate", "q provider validator-provider-key 0", "q slashing signing-info"]) {
    assert.ok(!(await failure(`${line} ${secret}`)).includes(secret.slice(0, 8)));
  }
});

test("a moniker cannot take over another validator's key name or address", async () => {
  const dave = await show("keys show dave -a --bech val");
  await send("staking edit-validator --new-moniker alice --from dave");
  const [heading, , ...candidates] = (await failure("tx staking delegate alice 1stake --from bob -y"))
    .trim()
    .split("\n");
  assert.equal(heading, 'Error: "alice" fits 2 validators');
  assert.deepEqual(candidates.sort(), [`    Alice Labs (${operator})`, `    alice (${dave})`]);
  await send(`staking edit-validator --new-moniker ${account} --from dave`);
  assert.deepEqual(await json(`q provider validator-consumer-key 0 ${account}`), { consumer_address });
});

test("a chain id given for a consumer id gets the matching ids", async () => {
  const hintsOf = async (line: string) => (await failure(line)).trimEnd().split("\n").slice(1);
  assert.deepEqual(await hintsOf("tx provider opt-in pion-1 --from alice -y"), [
    '  pion-1 is a chain id. Its consumer id is 0 (initialized, "Pion").',
  ]);
  await createConsumer("2099-01-01T00:00:00Z", "Copy");
  assert.deepEqual(await hintsOf("q provider consumer-chain pion-1"), [
    "  pion-1 is a chain id, which 2 consumers have. The latest consumer ids are:",
    '    0 (initialized, "Pion")',
    '    1 (initialized, "Copy")',
  ]);
});

test("a phase goes by name or by number", async () => {
  const byNumber = await output("q provider list-consumer-chains 2");
  assert.notEqual(await output("q provider list-consumer-chains launched"), byNumber);
  for (const name of ["initialized", "Initialised", "CONSUMER_PHASE_INITIALIZED"]) {
    assert.equal(await output(`q provider list-consumer-chains ${name}`), byNumber);
  }
  assert.equal(
    await failure("q provider list-consumer-chains live"),
    'Error: strconv.ParseInt: parsing "live": invalid syntax\n  The phases are registered, initialized, launched, stopped and deleted, or 1 to 5.\n',
  );
});

test("a dry run takes a key's name", async () => {
  assert.match((await run("tx provider opt-in 0 --from bob --dry-run --quiet")).stderr, /^gas estimate: \d+\n$/);
});
