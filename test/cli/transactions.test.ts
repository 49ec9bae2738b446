// Transactions and queries on a home's own chain.
import assert from "node:assert/strict";
import { once } from "node:events";
import { PassThrough } from "node:stream";
import { before, test } from "node:test";
import { MsgOptIn } from "#proto/ccv/provider-tx";
import { runProgram } from "../../src/cli/program.ts";
import { testBackend } from "../../src/client/keyring/backends.ts";
import { Keyring } from "../../src/client/keyring/keyring.ts";
import { connect } from "../../src/client/target.ts";
import { sendMessages } from "../../src/client/tx/send.ts";
import { keyringSigner } from "../../src/client/tx/sign.ts";
import { addressCodecs, operatorOf, PROVIDER_PREFIX } from "../../src/crypto/address.ts";
import { pack } from "../../src/encoding/protobuf/any.ts";
import { homeAt } from "../../src/home/home.ts";
import { catalog, openTerminal } from "../support/cli/terminal.ts";

const { run, output, failure, writeFile, home, cwd } = openTerminal({ ICSD_BLOCK_TIME: "5s" });
const json = async (line: string) => JSON.parse(await output(`${line} -o json`));
const addressOf = async (name: string) => (await output(`keys show ${name} -a`)).trim();
const height = async () => Number((await json("status")).sync_info.latest_block_height);
const KEY = '{"@type":"/cosmos.crypto.ed25519.PubKey","key":"Oa3I3aJ11rzOhM2GZdaCHsxWPaXdDV+pNkJ1EyZvRKo="}';
const NO_SUCH_CONSUMER =
  "cannot opt in to a consumer chain that is not in the registered, initialized, or launched phase: 9";

before(async () => {
  await output("devnet init");
  writeFile(
    "pion.json",
    '{"chain_id":"pion-1","metadata":{"name":"Pion","description":"A test chain","metadata":"{}"}}',
  );
  await output("tx provider create-consumer pion.json --from operator -y --wait");
});

test("an assigned key is found from either side, and not at an earlier height", async () => {
  const earlier = await height();
  await output(`tx provider assign-consensus-key 0 ${KEY} --from alice -y --wait`);
  const [{ provider_address, consumer_address }] = (await json("q provider all-pairs-valconsensus-address 0"))
    .pair_val_con_addr;
  assert.deepEqual(await json(`q provider validator-provider-key 0 ${consumer_address}`), { provider_address });
  assert.deepEqual(await json(`q provider validator-consumer-key 0 ${provider_address}`), { consumer_address });
  assert.equal(
    await output(`q provider validator-consumer-key 0 ${provider_address} --height ${earlier}`),
    'consumer_address: ""\n',
  );
});

test("an update is read from standard input, and must name its consumer", async () => {
  const line = "tx provider update-consumer - --from operator -y --wait";
  await output(line, { stdin: '{"consumer_id":"0","power_shaping_parameters":{"validator_set_cap":50}}' });
  assert.equal((await json("q provider consumer-chain 0")).power_shaping_params.validator_set_cap, 50);
  assert.equal(await failure(line, { stdin: "{}" }), "Error: consumer_id can't be empty\n");
});

test("a message that fails its own checks is refused before it is signed", async () => {
  const earlier = await height();
  assert.equal(
    await failure("tx provider set-consumer-commission-rate 0 1.5 --from alice -y"),
    "Error: consumer commission rate should be in the range [0, 1]: invalid set consumer commission rate message\n",
  );
  assert.equal(await height(), earlier);
});

test("a failure in the block prints code 0 and exits 0, but stderr tells of it unless --quiet", async () => {
  const { exitCode, stdout, stderr } = await run("tx provider opt-in 9 --from bob -y");
  assert.deepEqual([exitCode, stdout.split("\n")[0]], [0, "code: 0"]);
  assert.ok(stderr.includes(`The transaction failed in block ${await height()} (provider 27): `), stderr);
  assert.ok(stderr.includes(NO_SUCH_CONSUMER));
  assert.equal((await run("tx provider opt-in 9 --from bob -y --quiet")).stderr, "");
});

test("--wait and -b block print what `query tx` does, and exit 1 on a failure", async () => {
  for (const flag of ["--wait", "-b block"]) {
    const { exitCode, stdout } = await run(`tx provider opt-in 9 --from bob -y -o json ${flag}`);
    assert.equal(exitCode, 1);
    assert.equal(stdout, await output(`q tx ${JSON.parse(stdout).txhash} -o json`));
  }
});

test("--gas auto multiplies what --dry-run reports, and a dry run makes no block", async () => {
  const earlier = await height();
  const { stdout, stderr } = await run(`tx provider opt-in 0 --from ${await addressOf("carol")} --dry-run --quiet`);
  const estimate = Number(/^gas estimate: (\d+)\n$/.exec(stderr)?.[1]);
  assert.deepEqual([stdout, await height()], ["", earlier]);
  const sent = await json("tx provider opt-in 0 --from carol -y --wait --gas auto --gas-adjustment 2");
  assert.ok(Math.abs(sent.gas_wanted / estimate - 2) < 0.05, `${sent.gas_wanted} for ${estimate}`);
});

test("a transaction is found by its sequence, its signature, its events, its block and through a pipe", async () => {
  const printed = await output("tx provider set-consumer-commission-rate 0 0.25 --from dave -y");
  const { txhash, height } = JSON.parse(await output("q wait-tx -o json", { stdin: printed }));
  const { tx } = await json(`q tx ${txhash}`);
  const turn = `${await addressOf("dave")}/${tx.auth_info.signer_infos[0].sequence}`;
  assert.equal((await json(`q tx --type acc_seq ${turn}`)).txhash, txhash);
  assert.equal((await json(`q tx --type signature ${tx.signatures[0]}`)).txhash, txhash);
  assert.equal((await json(`q txs --query tx.height=${height}`)).txs[0].txhash, txhash);
  const [bytes] = (await json(`q block --type height ${height}`)).data.txs;
  assert.deepEqual(JSON.parse(await output(`tx decode ${bytes}`)).body, tx.body);
  assert.equal((await json(`q block-results ${height}`)).txs_results.length, 1);
});

test("blocks and validators come in pages", async () => {
  const { total_count, page_total, blocks } = await json("q blocks --query block.height<=2 --limit 1 --order_by asc");
  assert.deepEqual([total_count, page_total, blocks[0].header.last_block_id.hash], ["2", "2", ""]);
  const { validators, pagination } = await json("q comet-validator-set --limit 3 --page 2");
  assert.deepEqual([validators.length, pagination.total], [1, "4"]);
  assert.equal(await failure("q comet-validator-set --page 2"), "Error: page should be within [1, 1] range, given 2\n");
});

test("the home is free while a question is open, and the sequence is read after the answer", async () => {
  const [stdin, stdout] = [new PassThrough(), new PassThrough()];
  const line = "tx provider opt-in 0 --from bob --wait";
  const env = { ICSD_HOME: home, ICSD_BLOCK_TIME: "5s" };
  const terminal = { stdin, stdout, stderr: new PassThrough(), env, cwd };
  const asking = runProgram(catalog, line.split(" "), {
    ...terminal,
    outputsAreMerged: () => false,
    untilInterrupted: () => new Promise(() => {}),
  });
  await once(stdout, "data");
  await output("tx provider set-consumer-commission-rate 0 0.1 --from bob -y --wait");
  stdin.end("y\n");
  assert.equal(await asking, 0);
});

test("a program sends messages without the command line, and a failure is thrown with its code", async (t) => {
  const [keyring, addresses] = [new Keyring(testBackend(home)), addressCodecs(PROVIDER_PREFIX)];
  const key = await keyring.get("alice");
  const signer = keyringSigner(keyring, key, addresses);
  const providerAddr = addresses.operator.format(operatorOf(key.address));
  const optIn = (consumerId: string) =>
    pack(MsgOptIn, MsgOptIn.create({ consumerId, providerAddr, signer: signer.address }));
  const node = await connect({ home: homeAt(home), url: "", env: { ICSD_BLOCK_TIME: "5s" } });
  t.after(() => node.close());
  const { result } = await sendMessages(node, signer, [optIn("0")]);
  assert.ok(result.events.some(({ type }) => type === "opt_in"));
  await assert.rejects(sendMessages(node, signer, [optIn("9")], { gas: 200_000n }), {
    codespace: "provider",
    code: 27,
  });
});
