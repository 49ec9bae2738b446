import assert from "node:assert/strict";
import { test } from "node:test";
import { Proposal, Query } from "#proto/cosmos/gov";
import { Tx } from "#proto/cosmos/tx";
import { buildTx } from "../../src/client/tx/build.ts";
import { toBase64, toUtf8 } from "../../src/encoding/bytes.ts";
import { aminoJsonOfAny } from "../../src/encoding/json/amino.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { addressOf } from "../support/devnets/network.ts";
import { mockNode, refusing, serving } from "../support/servers/mock-node.ts";

const UNKNOWN = { typeUrl: "/cosmwasm.wasm.v1.MsgExecuteContract", value: toUtf8("\n\x02hi") };
const CUT_SHORT = { typeUrl: "/cosmos.bank.v1beta1.MsgSend", value: toUtf8("\n\x09hi") };
const ALICE = addressOf("alice");
const UNORDERED = "--unordered --timeout-duration 5m";

test("a message that icsd cannot read is shown by its type and its bytes, and is never signed as amino", async (t) => {
  const { output } = openTerminal();
  const proposals = [Proposal.create({ id: 1n, messages: [UNKNOWN, CUT_SHORT] }), Proposal.create({ id: 2n })];
  const { url } = await mockNode(t, { abci_query: serving(Query.proposals, () => ({ proposals })) });
  const [first, second] = JSON.parse(await output(`query gov proposals --node ${url} -o json`)).proposals;
  assert.deepEqual(first.messages, [
    { type: UNKNOWN.typeUrl, value: "CgJoaQ==" },
    { type: CUT_SHORT.typeUrl, value: "CgloaQ==" },
  ]);
  assert.equal(second.id, "2");
  const { body } = JSON.parse(await output(`tx decode ${toBase64(Tx.encode(buildTx([UNKNOWN])))}`));
  assert.deepEqual(body.messages, [{ "@type": UNKNOWN.typeUrl, value: "CgJoaQ==" }]);
  assert.throws(() => aminoJsonOfAny(UNKNOWN), /unable to resolve type URL/);
});

test("an unordered transaction keeps its timeout, and is signed with no sequence", async () => {
  const t = await openDevnetTerminal("--validators 1 --block-time 5s");
  const send = `bank send operator ${ALICE} 1stake`;
  await t.send(send);
  const before = Date.now();
  t.writeFile("unsigned.json", await t.output(`tx ${send} ${UNORDERED} --generate-only`));
  const { body } = JSON.parse(t.readFile("unsigned.json"));
  assert.equal(body.unordered, true);
  assert.ok(Date.parse(body.timeout_timestamp) >= before + 300_000);
  for (const flags of ["--sign-mode direct", "--sign-mode amino-json"]) {
    t.writeFile("signed.json", await t.output(`tx sign unsigned.json --from operator ${flags}`));
    const signed = JSON.parse(await t.output(`tx decode ${(await t.output("tx encode signed.json")).trim()}`));
    assert.deepEqual([signed.body, signed.auth_info.signer_infos[0].sequence], [body, "0"]);
    await t.output("tx validate-signatures signed.json");
    t.writeFile("later.json", t.readFile("signed.json").replace(body.timeout_timestamp, "2200-01-01T00:00:00Z"));
    assert.match(await t.failure("tx validate-signatures later.json"), /failed to verify signature/);
  }
  assert.deepEqual(JSON.parse(await t.output("tx sign-batch unsigned.json --append --from operator")).body, body);
  assert.match(await t.failure(`tx ${send} ${UNORDERED} --wait -y`), /This chain takes no unordered transactions/);
  assert.match(await t.failure(`tx ${send} --unordered`), /they must all be set; missing \[timeout-duration\]/);
});

test("Gaia v27's refusal of a new consumer gets its cause", async (t) => {
  const log = "MsgCreateConsumer is disabled: unauthorized";
  const node = await mockNode(t, {
    abci_query: refusing(6, log),
    broadcast_tx_sync: () => ({ code: 2, codespace: "gaia", log }),
  });
  const { run, output, writeFile } = openTerminal();
  writeFile("signed.json", await output(`tx decode ${toBase64(Tx.encode(buildTx([])))}`));
  const flags = `--node ${node.url} --chain-id hub`;
  for (const line of [
    "tx broadcast signed.json",
    `tx bank send ${ALICE} ${ALICE} 1uatom --dry-run --allow-devnet-keys`,
  ]) {
    assert.match((await run(`${line} ${flags}`)).stderr, /From v27, Gaia takes no new consumer chain/);
  }
});

test("an upgrade is proposed, shown and called off", async () => {
  const t = await openDevnetTerminal("--validators 1 --block-time 5s");
  const proposal = "--title T --summary S --deposit 10000000stake --from operator";
  const upgrade = `upgrade software-upgrade v2 --upgrade-height 500 ${proposal}`;
  const info = '{"binaries":{"any":"file:///v2?checksum=sha256:00"}}';
  async function pass(line: string, id: number) {
    for (const step of [line, `gov vote ${id} yes --from alice`]) await t.send(step);
    await t.output("devnet advance --time 49h");
  }
  await pass(`${upgrade} --upgrade-info ${info}`, 1);
  const { plan } = await t.json("query upgrade plan");
  assert.deepEqual([plan.name, plan.height, plan.info], ["v2", "500", info]);
  await pass(`upgrade cancel-software-upgrade ${proposal}`, 2);
  assert.deepEqual(await t.json("query upgrade plan"), {});

  const faults = {
    "": "plan info must not be blank",
    "{}": 'no "binaries" entries found',
    "file:///info.json": "missing checksum query parameter",
    '{"binaries":{"linux":"x"}}': 'invalid os/arch format in key "linux"',
    '{"binaries":{"any":"x"}}': 'invalid url "x" in binaries[any]: missing checksum query parameter',
  };
  for (const [text, fault] of Object.entries(faults)) {
    assert.equal((await t.failure(`tx ${upgrade} --upgrade-info=${text}`)).split("\n")[0], `Error: ${fault}`);
  }
});

test("an older script's `config chain-id X` succeeds and sets nothing, as in the daemons", async () => {
  const t = openTerminal();
  const { exitCode, stderr } = await t.run("config chain-id hub");
  assert.deepEqual([exitCode, stderr.split("\n")[1]], [0, "  To set it: icsd config set client chain-id VALUE"]);
  assert.equal(await t.output("config get client chain-id"), '""\n');
  assert.match(await t.failure("config sett client chain-id hub"), /unknown command "sett"/);
});
