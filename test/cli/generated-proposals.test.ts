import assert from "node:assert/strict";
import { test } from "node:test";
import { openTerminal } from "../support/cli/terminal.ts";
import { GOVERNANCE, openDevnetTerminal } from "../support/devnets/devnet.ts";

const SENDER = "cosmos1qyqszqgpqyqszqgpqyqszqgpqyqszqgpjnp7du";
const terminal = openTerminal({ ICSD_AS: "gaiad", ICSD_CHAIN_ID: "hub", ICSD_KEYRING_BACKEND: "test" });

async function messageOf(line) {
  const { body } = JSON.parse(await terminal.output(`tx ${line} --from ${SENDER} --generate-only --quiet`));
  return body.messages[0].messages?.[0] ?? body.messages[0];
}

test("a decimal is read as gaiad reads it, and also with a point", async () => {
  for (const half of ["NTAwMDAwMDAwMDAwMDAwMDAw", "500000000000000000", "0.5"]) {
    const { authority, params } = await messageOf(`slashing update-params-proposal {"minSignedPerWindow":"${half}"}`);
    assert.deepEqual([authority, params.min_signed_per_window], [GOVERNANCE, "0.500000000000000000"]);
  }
  const { stderr } = await terminal.run(
    `tx mint update-params-proposal {"inflation_max":"1"} --from ${SENDER} --generate-only`,
  );
  assert.match(stderr, /inflation_max has no decimal point, so as in gaiad it means 0.000000000000000001/);
});

test("each module's proposal holds its arguments", async () => {
  terminal.writeFile("params.json", '{"tx_sig_limit": "9"}');
  assert.equal((await messageOf("auth update-params-proposal params.json")).params.tx_sig_limit, "9");
  assert.equal(
    (await messageOf('bank update-params-proposal {"default_send_enabled":true}')).params.default_send_enabled,
    true,
  );
  assert.equal((await messageOf("distribution update-params-proposal {} --no-proposal")).authority, SENDER);
  assert.equal((await messageOf('consensus update-params-proposal {"max_gas":"5"} {} {} {}')).block.max_gas, "5");
  const switches = await messageOf('bank set-send-enabled-proposal {"denom":"foo"} --use-default-for bar');
  assert.deepEqual([switches.send_enabled, switches.use_default_for], [[{ denom: "foo", enabled: false }], ["bar"]]);
  const { recipient, amount } = await messageOf(`distribution community-pool-spend-proposal ${SENDER} 5stake 3atom`);
  assert.deepEqual([recipient, amount.map(({ denom }) => denom)], [SENDER, ["stake", "atom"]]);
});

test("a command of a module that icsd lacks says so", async () => {
  assert.match(await terminal.failure("q wasm list-code"), /^Error: icsd lacks Gaia's wasm module\n/);
  assert.match(
    await terminal.failure("tx tokenfactory create-denom foo"),
    /^Error: icsd lacks Gaia's tokenfactory module\n/,
  );
});

test("a transaction with no --from is from client.toml's default key", async () => {
  const { output } = await openDevnetTerminal("--as gaiad");
  await output("config set client keyring-default-keyname bob");
  const [notice, tx] = (await output("tx gov vote 1 yes --generate-only --quiet")).split("\n");
  assert.equal(notice, "No key name or address provided; using the default key: bob");
  assert.equal(`${JSON.parse(tx).body.messages[0].voter}\n`, await output("keys show bob -a"));
});
