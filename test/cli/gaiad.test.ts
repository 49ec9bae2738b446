// Beside a running gaiad v26, which shares icsd's keyring.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { type TestContext, test } from "node:test";
import { promisify } from "node:util";
import { App } from "../../src/app/app.ts";
import { gaiaChain } from "../../src/app/gaia.ts";
import { exportAppState, importAppState } from "../../src/app/genesis.ts";
import { parseJson } from "../../src/encoding/json/parse.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { Database } from "../../src/store/database/database.ts";
import { memoryBackend } from "../../src/store/database/memory.ts";
import { scratchFolder } from "../support/cli/terminal.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { addressOf } from "../support/devnets/network.ts";
import { eventually, somePorts, stop } from "../support/servers/processes.ts";

const binary = process.env.GAIAD ?? "";
const skip = binary === "" && "GAIAD does not name gaiad";
const [ALICE, OPERATOR] = [addressOf("alice"), addressOf("operator")];
const PAY = "--gas 400000 --gas-prices 0.005uatom";

async function startGaiad(t: TestContext) {
  const icsd = await openDevnetTerminal("--as gaiad --validators 1");
  const [home, port] = [scratchFolder(), somePorts()];
  const [url, options] = [`tcp://127.0.0.1:${port}`, { cwd: icsd.cwd, env: { HOME: home }, maxBuffer: 2 ** 26 }];
  const gaiad = async (line: string) =>
    (await promisify(execFile)(binary, [...line.split(" "), "--home", home], options)).stdout;
  await gaiad("init source");
  for (const name of ["genesis.json", "priv_validator_key.json"]) {
    icsd.writeFile(`${home}/config/${name}`, icsd.readFile(`home/config/${name}`));
  }
  const config = `${home}/config/config.toml`;
  icsd.writeFile(config, icsd.readFile(config).replace(/^timeout_commit = .*/m, 'timeout_commit = "300ms"'));
  const listeners = `--rpc.laddr ${url} --p2p.laddr tcp://127.0.0.1:${port + 1} --grpc.address 127.0.0.1:${port + 2} --rpc.pprof_laddr=`;
  const start = ["start", "--home", home, "--minimum-gas-prices=0uatom", ...listeners.split(" ")];
  const node = spawn(binary, start, { ...options, stdio: "ignore" });
  t.after(() => stop(node));
  await icsd.output(`config set client node ${url}`);
  await eventually("gaiad", async () => (await icsd.json("status")).sync_info.latest_block_height > 1);
  const shared = `--node ${url} --chain-id provider --keyring-backend test --keyring-dir ${icsd.home} -o json`;
  return {
    icsd,
    gaiad,
    url,
    stopNode: () => stop(node),
    tx: {
      gaiad: (line: string) => gaiad(`tx ${line} ${shared}`),
      icsd: (line: string) => icsd.output(`tx ${line} -o json`),
    },
    /** What became of the transaction whose broadcast printed this. */
    async outcomeOf(printed: string) {
      const { code, raw_log, txhash } = JSON.parse(printed);
      assert.equal(code, 0, raw_log);
      const outcome = await icsd.json(`query wait-tx ${txhash} --timeout 60s`);
      assert.equal(outcome.code, 0, outcome.raw_log);
      return outcome;
    },
  };
}

test("beside a running gaiad", { skip }, async (t) => {
  const { icsd, gaiad, url, tx, outcomeOf } = await startGaiad(t);
  const save = async (name: string, text: Promise<string>) => icsd.writeFile(name, await text);
  const pairs = [
    [tx.gaiad, tx.icsd],
    [tx.icsd, tx.gaiad],
  ];

  await t.test("each broadcasts a file that the other signed, in both sign modes", async () => {
    for (const mode of ["direct", "amino-json"]) {
      for (const [signer, sender] of pairs) {
        await save("unsigned.json", sender(`bank send ${OPERATOR} ${ALICE} 7uatom ${PAY} --generate-only`));
        await save("signed.json", signer(`sign unsigned.json --from operator --sign-mode ${mode}`));
        await outcomeOf(await sender("broadcast signed.json"));
      }
    }
  });

  await t.test("each broadcasts a multisig's file that both signed and the other put together", async () => {
    await icsd.output("keys add team --multisig alice,operator --multisig-threshold 2");
    const team = (await icsd.output("keys show team -a")).trim();
    await icsd.send(`bank send operator ${team} 1000000uatom --gas-prices auto`);
    for (const [one, other] of pairs) {
      await save("unsigned.json", one(`bank send ${team} ${ALICE} 7uatom ${PAY} --generate-only`));
      await save("first.json", one("sign unsigned.json --from alice --multisig team"));
      await save("second.json", other("sign unsigned.json --from operator --multisig team"));
      await save("signed.json", one("multisign unsigned.json team first.json second.json"));
      await outcomeOf(await other("broadcast signed.json"));
    }
  });

  await t.test("both sign an unordered transaction to the same bytes", async () => {
    const periodic = "--period 60 --period-limit 5uatom --allowed-messages /a.B";
    const line = `feegrant grant ${OPERATOR} ${ALICE} ${periodic} ${PAY} --unordered --timeout-duration 5m --generate-only`;
    await save("unsigned.json", tx.icsd(line));
    for (const mode of ["direct", "amino-json"]) {
      const signing = `sign unsigned.json --from operator --offline -a 1 -s 0 --sign-mode ${mode}`;
      assert.equal(await tx.icsd(signing), await tx.gaiad(signing));
    }
  });

  await t.test("both write an upgrade's proposal, and show the same of the newer modules", async () => {
    const proposal = `--title T --summary S --deposit 5uatom --from ${ALICE} ${PAY} --generate-only`;
    const lines = [
      `upgrade software-upgrade v27 --upgrade-height 9 --upgrade-info x --no-validate ${proposal}`,
      `upgrade cancel-software-upgrade ${proposal}`,
    ];
    for (const line of lines) assert.equal(await tx.icsd(line), await tx.gaiad(line));
    for (const line of ["upgrade module-versions", "upgrade applied v1", "params subspace staking BondDenom"]) {
      assert.equal(await icsd.output(`query ${line} -o json`), await gaiad(`query ${line} -o json --node ${url}`));
    }
  });

  await t.test("a missing fee is told before signing", async () => {
    const { stderr } = await icsd.run(`tx bank send operator ${ALICE} 7uatom --generate-only`);
    assert.match(stderr, /asks 1000uatom for 200000 gas\.\n {2}Pay with --gas-prices 0\.005uatom,/);
  });

  await t.test("a tokenfactory transaction is shown by its type and its bytes", async () => {
    const sent = await tx.gaiad("tokenfactory create-denom gold --from operator --gas 4000000 --fees 20000uatom -y");
    const { txhash } = await outcomeOf(sent);
    const [message] = (await icsd.json(`query tx ${txhash}`)).tx.body.messages;
    assert.equal(message["@type"], "/osmosis.tokenfactory.v1beta1.MsgCreateDenom");
    assert.equal(atob(message.value), `\n-${OPERATOR}\x12\x04gold`);
    const { txs } = await icsd.json(`query txs --query message.action='${message["@type"]}'`);
    assert.deepEqual(txs[0].tx.body.messages, [message]);
  });
});

test("gaiad and icsd make the same of a state for height zero", { skip }, async (t) => {
  const { icsd, gaiad, stopNode } = await startGaiad(t);
  const validator = (await icsd.output("keys show alice -a --bech val")).trim();
  for (const line of [`delegate ${validator} 7000003uatom`, `unbond ${validator} 1000001uatom`]) {
    await icsd.send(`staking ${line} --from operator --gas-prices auto`);
  }
  const { height } = await icsd.send(`bank send operator ${ALICE} 1uatom --gas-prices auto`);
  await stopNode();
  // gaiad's log goes to its stdout.
  async function exported(flags = "") {
    await gaiad(`export --height ${height} --output-document exported.json${flags}`);
    return icsd.readFile("exported.json");
  }
  const stamp = { chainId: "provider", height: BigInt(height), time: 0n };
  const ctx = new App(gaiaChain, new Database(memoryBackend())).sketch(stamp);
  importAppState(gaiaChain, ctx, parseJson(await exported()).app_state);
  for (const module of gaiaChain.modules) module.rewind?.(ctx, []);
  const ours = JSON.parse(stringifyJson(exportAppState(gaiaChain, ctx)));
  const { app_state: theirs, initial_height } = JSON.parse(await exported(" --for-zero-height"));
  assert.equal(initial_height, 0);
  for (const name of ["bank", "distribution", "slashing", "staking"]) assert.deepEqual(ours[name], theirs[name], name);
});
