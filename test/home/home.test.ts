import assert from "node:assert/strict";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { withSetting } from "../../src/home/edit-settings.ts";
import { openTerminal } from "../support/cli/terminal.ts";

const mnemonic =
  "industry what pepper prison wedding please organ usage become gasp draft shrimp labor cool broken coil ridge useless almost extra ignore juice amount assist";

test("init writes gaiad's files, with the keys private, and a chain of the home's own", async () => {
  const terminal = openTerminal();
  const { stdout, stderr } = await terminal.run("init node --chain-id pion-1 --default-denom uatom --initial-height 7");
  assert.equal(stdout, "");
  assert.equal(`${JSON.parse(stderr).node_id}\n`, await terminal.output("tendermint show-node-id"));
  assert.deepEqual(readdirSync(join(terminal.home, "config")).sort(), [
    "app.toml",
    "client.toml",
    "config.toml",
    "genesis.json",
    "icsd.toml",
    "node_key.json",
    "priv_validator_key.json",
  ]);
  for (const secret of ["config/node_key.json", "config/priv_validator_key.json", "data/priv_validator_state.json"]) {
    assert.equal(statSync(join(terminal.home, secret)).mode & 0o777, 0o600);
  }
  const genesis = JSON.parse(terminal.readFile("home/config/genesis.json"));
  assert.deepEqual(
    [genesis.chain_id, genesis.initial_height, genesis.app_state.crisis.constant_fee.denom],
    ["pion-1", 7, "uatom"],
  );
  assert.equal(await terminal.output("config get client chain-id"), '"pion-1"\n');
  assert.equal(await terminal.output("config get client node"), '""\n');
});

test("init replaces a genesis only with --overwrite, and keeps the keys", async () => {
  const terminal = openTerminal();
  await terminal.output("init node");
  const key = await terminal.output("comet show-validator");
  assert.match(
    await terminal.failure("init other --recover", { stdin: mnemonic }),
    /^Error: genesis.json file already exists: /,
  );
  await terminal.output("init other -o");
  assert.equal(await terminal.output("cometbft show-validator"), key);
  assert.equal(await terminal.output("config get config moniker"), '"other"\n');
});

test("init --recover derives the consensus key that gaiad derives", async () => {
  const terminal = openTerminal();
  await terminal.output("init node --recover", { stdin: mnemonic });
  assert.equal(
    await terminal.output("comet show-validator"),
    '{"@type":"/cosmos.crypto.ed25519.PubKey","key":"a0ZVS75J39e4JLIKlWf8lvOoZGmjldnWvLfO/GTTB+Q="}\n',
  );
  assert.equal(await terminal.output("comet show-address"), "cosmosvalcons1kuvsfknrchkkuv50h44fwnq6nfehsrc4tv55u0\n");
});

test("init leaves a home with gaiad's data alone", async () => {
  const terminal = openTerminal();
  terminal.writeFile("home/data/application.db/CURRENT", "");
  assert.match(await terminal.failure("init node --overwrite"), /holds a chain that gaiad keeps/);
  assert.equal(existsSync(join(terminal.home, "config")), false);
});

test("a damaged key file is refused without being quoted", async () => {
  const terminal = openTerminal();
  terminal.writeFile("home/config/config.toml", 'priv_validator_key_file = "key.json"');
  terminal.writeFile("home/key.json", '{"priv_key": secret');
  const error = await terminal.failure("comet show-validator --trace");
  assert.match(error, /^Error: error reading key from .*home\/key\.json\n/);
  assert.doesNotMatch(error, /secret/);
});

test("setting a key changes its lines and no others", () => {
  const before = '# top\nenable = 1\n[api]\n# why\nenable = false\r\nlist = [\n  "a",\n]\nname = "x"';
  const set = (key: string, value: string) => withSetting(before, "app.toml", key, value);
  assert.equal(set("enable", "2"), before.replace("= 1", "= 2"));
  assert.equal(set("api.enable", "true"), before.replace("false", "true"));
  assert.equal(set("api.list", '["b"]'), before.replace('[\n  "a",\n]', '["b"]'));
  assert.equal(set("api.name", "12"), before.replace('"x"', '"12"'));
  assert.equal(set("api.name", '"quoted"'), before.replace('"x"', '"quoted"'));
  assert.equal(set("api.name", 'a"\nb = 1'), before.replace('"x"', '"a\\"\\nb = 1"'));
});

test("a setting can be made before init, and a wrong key or value changes nothing", async () => {
  const terminal = openTerminal();
  await terminal.output("config set app api.enable true");
  const saved = terminal.readFile("home/config/app.toml");
  assert.equal(
    await terminal.failure("config set config timeout-commit 1s"),
    'Error: key ["timeout-commit"] not found\n  Did you mean consensus.timeout_commit?\n',
  );
  assert.equal(
    await terminal.failure("config set app api.enable yes"),
    'Error: updated config is invalid: api.enable cannot be "yes"\n  It must be true or false.\n',
  );
  assert.match(await terminal.failure("config get app api.on"), /^Error: key "api.on" not found\n/);
  await terminal.output("init node");
  assert.equal(terminal.readFile("home/config/app.toml"), saved);
  assert.equal(JSON.parse(await terminal.output("config view app --output-format json")).api.enable, true);
});
