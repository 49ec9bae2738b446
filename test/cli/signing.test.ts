// The signatures and hashes here are what the reference gave for the same keys and lines.
import assert from "node:assert/strict";
import { before, type TestContext, test } from "node:test";
import { BaseAccount, Query } from "#proto/cosmos/auth";
import { fromBase64 } from "../../src/encoding/bytes.ts";
import { pack } from "../../src/encoding/protobuf/any.ts";
import { txHash } from "../../src/tx/transaction.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import { type Handler, mockNode, refusing, serving, statusOf } from "../support/servers/mock-node.ts";

const { run, output, failure, writeFile, readFile } = openTerminal({
  ICSD_KEYRING_BACKEND: "test",
  ICSD_CHAIN_ID: "provider",
});
const ERIN = "cosmos1l3e9pgs3mmwuwrh95fecme0s0qtn2880f2jmfe";
const OFFLINE = "--offline -a 7 -s 3";
const OPT_IN = "tx provider opt-in 0 --from erin";

const save = async (file: string, line: string) => writeFile(file, await output(line));
const hashOf = async (file: string) => txHash(fromBase64(await output(`tx encode ${file}`)));
const jsonLines = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

before(async () => {
  for (const [name, byte] of [
    ["erin", "11"],
    ["finn", "22"],
    ["gail", "33"],
  ])
    await output(`keys import-hex ${name} ${byte?.repeat(32)}`);
  await output("keys add team --multisig erin,finn --multisig-threshold 2");
  await save("unsigned.json", `${OPT_IN} --generate-only --fees 5stake --note a<b`);
  await save("signed.json", `tx sign unsigned.json --from erin ${OFFLINE}`);
  await save("team.json", "tx provider opt-in 0 --from team --generate-only");
  for (const name of ["erin", "finn"])
    await save(`${name}.json`, `tx sign team.json --from ${name} --multisig team ${OFFLINE}`);
});

/** A node on which erin has account number 7 and sequence 3. */
async function nodeWith(t: TestContext, handlers: Record<string, Handler> = {}) {
  const account = pack(BaseAccount, BaseAccount.create({ accountNumber: 7n, sequence: 3n }));
  return mockNode(t, { abci_query: serving(Query.account, () => ({ account })), ...handlers });
}

test("a direct signature and an amino one are the reference's", async () => {
  assert.deepEqual(JSON.parse(readFile("signed.json")).signatures, [
    "xnvULauv4um6xp7OasBZUz81KZKpAZlNAJPjZBZk008cjVG4F2EQBUSLHMgynZI9ZiXNrUeQyO0G93D6WOP9Kg==",
  ]);
  const amino = await output(`tx sign unsigned.json --from erin ${OFFLINE} --sign-mode amino-json --signature-only`);
  assert.deepEqual(JSON.parse(amino).signatures[0].data.single, {
    mode: "SIGN_MODE_LEGACY_AMINO_JSON",
    signature: "//UUVDe83MrEPgm3i4kyhZSYMOKXTLpk6u0hcgv2SYxyWGL5p5r400ZyalSEUL5GLwWG55TAoXtovQ4WoBGl8A==",
  });
});

test("a multisig transaction is the reference's, in whatever order its members come", async () => {
  for (const files of ["finn.json erin.json", "erin.json finn.json erin.json"]) {
    await output(`tx multisign team.json team ${files} ${OFFLINE} --output-document whole.json`);
    assert.equal(await hashOf("whole.json"), "FC545E2A5BB4AD9DECD7238562C90564AFE645A9A2909BA0F1A2C39CDA78E611");
  }
});

test("multisign refuses a signature for another sequence, and points out one too few", async () => {
  const stale = await failure("tx multisign team.json team erin.json --offline -a 7 -s 4");
  assert.ok(
    stale.startsWith(`Error: couldn't verify signature for address ${ERIN} unable to verify single signer signature\n`),
  );
  assert.equal(
    (await run(`tx multisign team.json team erin.json ${OFFLINE}`)).stderr,
    "team needs 2 signatures, and has only 1.\n",
  );
  assert.match(await failure(`tx multisign team.json erin erin.json ${OFFLINE}`), /^Error: erin is not a multisig key/);
});

test("only a transaction's signer, or a member of its multisig, may sign, and only one directly", async () => {
  assert.match(
    await failure(`tx sign unsigned.json --from finn ${OFFLINE}`),
    /^Error: tx intended signer does not match the given signer: finn\n/,
  );
  assert.equal(
    await failure(`tx sign team.json --from gail --multisig team ${OFFLINE}`),
    "Error: signing key is not a part of multisig key\n",
  );
  assert.match(await failure(`tx sign signed.json --from erin ${OFFLINE}`), /maximum 1 DIRECT signer/);
  assert.equal(await output(`tx sign signed.json --from erin ${OFFLINE} --overwrite`), readFile("signed.json"));
  assert.match(
    await failure("tx sign unsigned.json --from erin --offline -a 7"),
    /required flag\(s\) "sequence" not set/,
  );
});

test("a batch takes one sequence after another, or becomes one transaction with the sum of the fees", async () => {
  const batch = `tx sign-batch unsigned.json unsigned.json --from erin ${OFFLINE}`;
  assert.deepEqual(
    jsonLines(await output(batch)).map((tx) => tx.auth_info.signer_infos[0].sequence),
    ["3", "4"],
  );
  const { body, auth_info } = JSON.parse(await output(`${batch} --append`));
  assert.deepEqual(
    [body.messages.length, auth_info.fee.gas_limit, auth_info.fee.amount[0].amount],
    [2, "400000", "10"],
  );
});

test("a multisig's batch is put together line by line", async () => {
  writeFile("two.jsonl", readFile("team.json").repeat(2));
  for (const name of ["erin", "finn"])
    await save(`${name}.jsonl`, `tx sign-batch two.jsonl --from ${name} --multisig team --signature-only ${OFFLINE}`);
  const [first, second] = jsonLines(await output(`tx multisign-batch two.jsonl team erin.jsonl finn.jsonl ${OFFLINE}`));
  assert.deepEqual(first, JSON.parse(await output(`tx multisign team.json team erin.json finn.json ${OFFLINE}`)));
  assert.equal(second.auth_info.signer_infos[0].sequence, "4");
  assert.equal(
    await failure(`tx multisign-batch two.jsonl team erin.json ${OFFLINE}`),
    "Error: erin.json has 1 of the 2 signatures\n",
  );
});

test("decode undoes encode", async () => {
  const bytes = (await output("tx encode signed.json")).trim();
  assert.equal(await output(["tx", "decode", bytes]), readFile("signed.json").trim());
});

test("validate-signatures checks each signature against the chain's account", async (t) => {
  const line = `tx validate-signatures signed.json --node ${(await nodeWith(t)).url}`;
  assert.equal(await output(line), `Signers:\n  0: ${ERIN}\n\nSignatures:\n  0: ${ERIN}\t\t\t[OK]\n\n`);
  assert.match(
    await failure(`${line} --chain-id other`),
    /^Error: signatures validation failed: failed to verify signature/,
  );
  assert.equal(
    await failure(`tx validate-signatures unsigned.json ${OFFLINE}`),
    "Error: signatures validation failed\n",
  );
});

test("a fee from gas prices is rounded up, and cannot be given twice", async () => {
  const line = `${OPT_IN} --generate-only --gas 123457 --gas-prices 0.025stake`;
  assert.deepEqual(JSON.parse(await output(line)).auth_info.fee.amount, [{ denom: "stake", amount: "3087" }]);
  assert.equal(await failure(`${line} --fees 1stake`), "Error: cannot provide both fees and gas prices\n");
});

test("a mnemonic is kept out of the memo", async () => {
  const line = [...OPT_IN.split(" "), "--generate-only", "--note", "Abandon ".repeat(12)];
  assert.equal(await failure(line), "Error: cannot provide a valid mnemonic seed in the memo field\n");
});

test("--ledger is refused with the offline route, whose first step works with it", async () => {
  assert.match(
    await failure(`${OPT_IN} --ledger -y`),
    /^Error: icsd cannot sign with a Ledger device\n.*--generate-only.*\n.*\n.*tx broadcast/,
  );
  assert.equal(await output(`${OPT_IN} --ledger --generate-only --fees 5stake --note a<b`), readFile("unsigned.json"));
});

test("nothing is sent unless the answer is yes", async (t) => {
  const { url, calls } = await nodeWith(t, { broadcast_tx_sync: () => ({ code: 0 }) });
  const line = `${OPT_IN} --fees 5stake --note a<b -o json --node ${url}`;
  const declined = await run(line, { stdin: "n\n" });
  assert.deepEqual(declined, { exitCode: 0, stdout: readFile("unsigned.json"), stderr: "canceled transaction\n" });
  assert.match(await failure(line), /^canceled transaction\nError: EOF\n.*\n {2}Pass -y/);
  assert.ok(!calls.includes("broadcast_tx_sync"));
  assert.equal(jsonLines(await output(line, { stdin: "y\n" }))[1].txhash, await hashOf("signed.json"));
});

test("a broadcast is never repeated, and gives its hash when the outcome is unknown", async (t) => {
  const { url, calls, stop } = await nodeWith(t, { broadcast_tx_sync: (_, response) => void response.destroy() });
  const line = `tx broadcast signed.json --node ${url}`;
  assert.ok((await failure(line)).endsWith(`look it up: icsd query tx ${await hashOf("signed.json")}\n`));
  assert.deepEqual(calls.slice(calls.indexOf("broadcast_tx_sync")), ["broadcast_tx_sync"]);
  stop();
  assert.match(await failure(line), /The transaction did not reach the node.\n$/);
});

test("the mempool's refusal is printed with the SDK's code", async (t) => {
  const { url } = await nodeWith(t, { broadcast_tx_sync: () => assert.fail(new Error("tx already exists in cache")) });
  assert.match(await output(`tx broadcast signed.json --node ${url}`), /^code: 19\ncodespace: sdk\n/);
});

test("a signature refused by another chain's node says which chain that is", async (t) => {
  const broadcast_tx_sync = () => ({ code: 4, codespace: "sdk", log: "signature verification failed" });
  const { url } = await nodeWith(t, { broadcast_tx_sync, status: statusOf("cosmoshub-4") });
  const { exitCode, stderr } = await run(`${OPT_IN} -y --node ${url}`);
  assert.equal(exitCode, 0);
  assert.equal(
    stderr,
    `The node refused the transaction (sdk 4): signature verification failed
  The node is on the chain "cosmoshub-4", not "provider". Check --node and --chain-id.\n`,
  );
  assert.equal((await run(`${OPT_IN} -y --wait --node ${url}`)).exitCode, 1);
});

test("an account that the chain has not seen is told how one begins", async (t) => {
  const { url } = await mockNode(t, { abci_query: refusing(22, "not found"), status: statusOf("provider") });
  assert.equal(
    await failure(`${OPT_IN} -y --quiet --node ${url}`),
    `Error: rpc error: code = NotFound desc = not found
  The chain has never seen ${ERIN}. An account begins when it is first sent coins.\n`,
  );
});

test("--wait keeps looking until the block comes, and says not to send again if it does not", async (t) => {
  let looks = 0;
  const { url } = await nodeWith(t, {
    broadcast_tx_sync: () => ({ code: 0 }),
    tx: () => (++looks === 2 ? { height: "12", tx_result: {} } : assert.fail(new Error("tx (AB) not found"))),
    header: () => ({ header: { time: "2025-01-06T12:00:00.5Z" } }),
  });
  const line = `tx broadcast signed.json --wait -o json --node ${url}`;
  const { height, timestamp } = JSON.parse(await output(line));
  assert.deepEqual([height, timestamp], ["12", "2025-01-06T12:00:00Z"]);
  assert.match(
    await failure(`${line} --wait-timeout 0s`),
    /^Error: timed out waiting for .*\n.*\n.*so do not send it again.\n$/,
  );
});
