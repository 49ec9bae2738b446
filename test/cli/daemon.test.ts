import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { binary, openTerminal } from "../support/cli/terminal.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";

const AS_GAIAD = { env: { ICSD_AS: "gaiad" } };
const named = (name, env = {}) => ({ script: `/usr/local/bin/${name}`, env: { ICSD_HOME: "", ...env } });

async function isGaiad({ output }, options?) {
  return (await output("version", options)) === "v26.0.0\n";
}

test("ICSD_AS comes before the program's name, and that before the home", async () => {
  const terminal = openTerminal();
  const { home } = terminal;
  assert.equal(await isGaiad(terminal), false);
  assert.equal(await isGaiad(terminal, AS_GAIAD), true);
  assert.equal(await isGaiad(terminal, named("gaiad")), true);
  assert.equal(await isGaiad(terminal, named("gaiad", { ICSD_AS: "interchain-security-pd" })), false);
  await terminal.output("init node", AS_GAIAD);
  assert.equal(await isGaiad(terminal), true);
  assert.equal(await isGaiad(terminal, named("interchain-security-pd", { ICSD_HOME: home })), false);
  assert.equal(
    await terminal.failure("version", { env: { ICSD_AS: "gaia" } }),
    'Error: icsd stands in for interchain-security-pd or gaiad, and not for "gaia"\n  Correct ICSD_AS.\n',
  );
});

test("a link named gaiad writes ~/.gaia", () => {
  const { cwd, readFile } = openTerminal();
  symlinkSync(binary, join(cwd, "gaiad"));
  execFileSync(process.execPath, ["gaiad", "init", "node"], { cwd, env: { HOME: cwd }, stdio: "ignore" });
  assert.equal(JSON.parse(readFile(".gaia/config/genesis.json")).app_name, "gaiad");
  assert.match(readFile(".gaia/config/app.toml"), /^minimum-gas-prices = ""$/m);
});

test("a daemon's home and variables count under its name alone", async () => {
  const { output, cwd, readFile, failure } = openTerminal({
    GAIAD_CHAIN_ID: "hub",
    INTERCHAIN_SECURITY_PD_CHAIN_ID: "pd",
  });
  const chainIdIn = (folder) => JSON.parse(readFile(`${folder}/config/genesis.json`)).chain_id;
  await output("init node", { env: { ICSD_HOME: "", ICSD_AS: "gaiad" } });
  assert.match(chainIdIn(".icsd"), /^test-chain-/);
  assert.equal(existsSync(join(cwd, ".gaia")), false);
  await output("init node", named("interchain-security-pd"));
  await output("init node", named("gaiad", { GAIAD_INITIAL_HEIGHT: "7" }));
  await output("init node", named("gaiad", { GAIAD_HOME: "other", ICSD_CHAIN_ID: "own" }));
  assert.deepEqual([".interchain-security-p", ".gaia", "other"].map(chainIdIn), ["pd", "hub", "own"]);
  assert.equal(JSON.parse(readFile(".gaia/config/genesis.json")).initial_height, 7);
  const mnemonic = `${"abandon ".repeat(11)}about`;
  assert.match(
    await failure("status", named("gaiad", { GAIAD_NODE: mnemonic })),
    /^Error: \$GAIAD_NODE holds a mnemonic/,
  );
});

test("under gaiad's name, the home of a real node is left alone", async () => {
  const { output, failure, writeFile, readFile } = openTerminal();
  await output("init node", named("gaiad"));
  writeFile(".gaia/data/application.db/CURRENT", "");
  const files = () => ["genesis", "priv_validator_key"].map((name) => readFile(`.gaia/config/${name}.json`));
  const before = files();
  for (const line of ["init node -o", "devnet init --overwrite", "start", "comet unsafe-reset-all", "export"]) {
    assert.match(await failure(line, named("gaiad")), /holds a chain that gaiad keeps/, line);
  }
  assert.deepEqual(files(), before);
});

test("a home follows its new chain's genesis, and a chain that has started stays what it is", async () => {
  const [gaia, old] = [await openDevnetTerminal("--as gaiad"), await openDevnetTerminal()];
  const genesis = gaia.readFile("home/config/genesis.json");
  await old.status();
  old.writeFile("home/config/genesis.json", genesis);
  assert.equal(await isGaiad(old), false);
  await old.output("comet unsafe-reset-all");
  assert.equal(await isGaiad(old), true);
  assert.match(await old.output("query staking params"), /bond_denom: uatom/);
  assert.equal(await isGaiad(old), true);
  for (const terminal of [old, gaia]) {
    await terminal.output("devnet init --overwrite");
    assert.equal(await isGaiad(terminal), false);
  }
});

test("init as gaiad records that in settings that have no line for it", async () => {
  const terminal = openTerminal();
  terminal.writeFile("home/config/icsd.toml", "keep_recent = 5\n");
  await terminal.output("init node --default-denom uatom", AS_GAIAD);
  assert.match(terminal.readFile("home/config/icsd.toml"), /^as = "gaiad"\nkeep_recent = 5$/m);
  const { staking, feemarket } = JSON.parse(terminal.readFile("home/config/genesis.json")).app_state;
  assert.deepEqual([staking.params.bond_denom, feemarket.params.fee_denom], ["uatom", "stake"]);
});
