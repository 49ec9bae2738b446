import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { toHex } from "../../src/encoding/bytes.ts";
import { alice, bob, carol } from "../support/chains/chain.ts";
import { moduleAccount } from "../support/chains/governance.ts";
import { openTerminal } from "../support/cli/terminal.ts";

const GENESIS = "home/config/genesis.json";

async function newHome() {
  const terminal = openTerminal({ ICSD_KEYRING_BACKEND: "test" });
  await terminal.output("init node --chain-id provider");
  for (const { name, privateKey } of [alice, bob])
    await terminal.output(`keys import-hex ${name} ${toHex(privateKey)}`);
  return {
    ...terminal,
    appState: () => JSON.parse(terminal.readFile(GENESIS)).app_state,
    error: async (line: string) => (await terminal.failure(line)).split("\n")[0]?.replace("Error: ", ""),
  };
}

for (const topic of ["genesis ", ""]) {
  test(`a chain starts from a genesis that is built with "icsd ${topic}..."`, async () => {
    const home = await newHome();
    await home.output(`${topic}add-genesis-account alice 900000000stake`);
    await home.output(`${topic}gentx alice 400000000stake --commission-rate 0.15 --details Ours`);
    await home.output(`${topic}collect-gentxs`);
    const path = join(home.cwd, GENESIS);
    assert.equal(await home.output(`${topic}validate-genesis`), `File at ${path} is a valid genesis file\n`);
    const { validator } = JSON.parse(await home.output("query staking validator alice -o json"));
    assert.deepEqual(
      [validator.tokens, validator.description, validator.commission.commission_rates.rate],
      ["400000000", { moniker: "node", details: "Ours" }, "0.150000000000000000"],
    );
    const { stderr } = await home.run(`${topic}add-genesis-account bob 5stake`);
    assert.match(stderr, /^This home's chain has started, and does not read its genesis again\./);
  });
}

test("an account is plain, vesting or a module's, and the supply follows the balances", async () => {
  const home = await newHome();
  const add = (line: string) => home.output(`genesis add-genesis-account ${line}`);
  await add("alice 10stake");
  await add("alice 5stake,1token --append");
  await add("bob 10stake --vesting-amount 4stake --vesting-end-time 99");
  await add(`${carol.address} 10stake --vesting-amount 4stake --vesting-start-time 9 --vesting-end-time 99`);
  home.writeFile(
    "more.json",
    JSON.stringify([{ address: moduleAccount("fund"), coins: [{ denom: "stake", amount: "7" }], module_name: "fund" }]),
  );
  await home.output("genesis bulk-add-genesis-account more.json");
  const { auth, bank } = home.appState();
  assert.deepEqual(
    auth.accounts.map((account) => account["@type"].split(".").at(-1)),
    ["BaseAccount", "DelayedVestingAccount", "ContinuousVestingAccount", "ModuleAccount"],
  );
  assert.deepEqual(bank.supply, [
    { denom: "stake", amount: "42" },
    { denom: "token", amount: "1" },
  ]);
  await home.output("genesis validate");
});

test("editing a genesis leaves big numbers, fine times and unknown sections as they were written", async () => {
  const home = await newHome();
  const section = '"wasm": {\n      "limit": 9223372036854775807,\n      "rate": 1.10\n    },';
  const time = '"genesis_time": "2025-01-01T00:00:00.123456789Z"';
  home.writeFile(
    GENESIS,
    home
      .readFile(GENESIS)
      .replace('"auth": {', `${section} "auth": {`)
      .replace(/"genesis_time": "[^"]*"/, time),
  );
  await home.output(`genesis add-genesis-account alice ${10n ** 30n + 1n}stake`);
  await home.output("genesis gentx alice 1000000stake");
  await home.output("genesis collect-gentxs");
  for (const text of [section, time, `"${10n ** 30n + 1n}"`]) assert.ok(home.readFile(GENESIS).includes(text), text);
});

test("a mistake is named, and changes no file", async () => {
  const home = await newHome();
  await home.output("genesis add-genesis-account alice 10stake");
  home.writeFile("empty/notes.txt", "");
  home.writeFile("broken.json", home.readFile(GENESIS).replace('"max_validators": 100', '"max_validators": 0'));
  const before = home.readFile(GENESIS);
  const mistakes = {
    "add-genesis-account alice 1stake": ` Account ${alice.address} already exists`,
    "add-genesis-account zed 1stake": "failed to get address from Keyring: zed.info: key not found",
    "add-genesis-account bob 1": "failed to parse coins: invalid decimal coin expression: 1",
    "add-genesis-account bob 1stake --vesting-amount 2stake --vesting-end-time 9":
      "vesting amount cannot be greater than total amount",
    "add-genesis-account bob 2stake --vesting-amount 1stake":
      "invalid vesting parameters; must supply start and end time or end time",
    "add-genesis-account bob 2stake --vesting-amount 1stake --vesting-start-time 9 --vesting-end-time 8":
      "failed to validate new genesis account: vesting start-time cannot be before end-time",
    "gentx bob 1stake": `failed to validate account in genesis: account ${bob.address} does not have a balance in the genesis state`,
    "gentx alice 11stake": `failed to validate account in genesis: account ${alice.address} has a balance in genesis, but it only has 10stake available to stake, not 11stake`,
    "collect-gentxs --gentx-dir nowhere":
      "failed to get genesis app state from config: open nowhere: no such file or directory",
    "collect-gentxs --gentx-dir empty":
      "failed to get genesis app state from config: there must be at least one genesis tx",
    "validate broken.json":
      "error validating genesis file broken.json: app_state.staking: max validators must be positive: 0",
  };
  for (const [line, error] of Object.entries(mistakes)) assert.equal(await home.error(`genesis ${line}`), error);
  assert.equal(home.readFile(GENESIS), before);
  assert.ok(!readdirSync(join(home.home, "config")).includes("gentx"));
});

test("a voucher's metadata fails validation as in gaiad, hides no other fault, and does not stop the chain", async () => {
  const home = await newHome();
  await home.output("genesis add-genesis-account alice 900000000stake");
  await home.output("genesis gentx alice 400000000stake");
  await home.output("genesis collect-gentxs");
  const genesis = JSON.parse(home.readFile(GENESIS));
  const [path, base] = ["transfer/channel-1/stake", `ibc/${"3C".repeat(32)}`];
  const voucher = {
    base,
    denom_units: [{ denom: "stake" }],
    display: path,
    name: `${path} IBC token`,
    symbol: "STAKE",
  };
  async function errorWith(metadata: object): Promise<string[]> {
    genesis.app_state.bank.denom_metadata = [metadata];
    home.writeFile("export.json", JSON.stringify(genesis));
    return (await home.failure("genesis validate export.json")).trimEnd().split("\n");
  }
  const refusal = (denom: string) =>
    `Error: error validating genesis file export.json: app_state.bank: metadata's first denomination unit must be the one with base denom '${denom}'`;
  const hint =
    "  IBC writes such metadata for each voucher. gaiad's check refuses it too, and a chain still starts from it.";

  assert.deepEqual(await errorWith({ ...voucher, base: "uatom" }), [refusal("uatom")]);
  assert.deepEqual(await errorWith(voucher), [refusal(base), hint, "  The rest of the genesis is valid."]);
  home.writeFile(GENESIS, home.readFile("export.json"));
  assert.equal(JSON.parse(await home.output(`query bank denom-metadata ${base} -o json`)).metadata.display, path);

  genesis.app_state.staking.params.max_validators = 0;
  assert.deepEqual(await errorWith(voucher), [
    refusal(base),
    hint,
    "  There is another fault: app_state.staking: max validators must be positive: 0",
  ]);
});

test("a gentx is never overwritten, and one for another chain id is pointed out", async () => {
  const home = await newHome();
  await home.output("genesis add-genesis-account alice 10stake");
  const line = "genesis gentx alice 5stake --output-document gentx.json --ip 127.0.0.1 --node-id ab";
  const { stderr } = await home.run(`${line} --chain-id other`);
  assert.match(stderr, /^This is signed for "other", so the genesis of "provider" will not start with it\./);
  assert.equal(JSON.parse(home.readFile("gentx.json")).body.memo, "ab@127.0.0.1:26656");
  assert.equal(await home.error(line), "failed to write signed gen tx: open gentx.json: file exists");
});
