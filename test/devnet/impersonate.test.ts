import assert from "node:assert/strict";
import { test } from "node:test";
import { Tx } from "#proto/cosmos/tx";
import { addressCodecs, moduleAddress } from "../../src/crypto/address.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { toProtoJson } from "../../src/encoding/json/to-proto.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import { impersonatedTransfer } from "../support/devnets/fork.ts";
import { mockNode } from "../support/servers/mock-node.ts";

const { account } = addressCodecs("cosmos");
const [GOV, STRANGER] = ["gov", "nobody"].map((name) => account.format(moduleAddress(name)));
const CONSUMER = { chain_id: "pion-1", metadata: { name: "Pion", description: "d", metadata: "m" } };

async function devnet() {
  const terminal = openTerminal();
  const { keys } = JSON.parse(await terminal.output("devnet init --block-time 1s -o json"));
  terminal.writeFile("consumer.json", JSON.stringify(CONSUMER));
  const json = async (line) => JSON.parse(await terminal.output(`${line} -o json`));
  return { ...terminal, json, alice: keys[0].address, bob: keys[1].address };
}

async function writeMarkedTransfer(terminal) {
  const tx = Tx.decode(await impersonatedTransfer(terminal));
  terminal.writeFile("marked.json", stringifyJson(toProtoJson(Tx, tx)));
}

test("--impersonate acts as governance, and as an account that the chain has never seen", async () => {
  const { json } = await devnet();
  for (const [id, [typed, owner]] of [
    ["gov", GOV],
    [STRANGER, STRANGER],
    [STRANGER, STRANGER],
  ].entries()) {
    await json(
      `tx provider create-consumer consumer.json --impersonate ${typed} --gas auto --gas-adjustment 1.3 --wait -y`,
    );
    assert.equal((await json(`query provider consumer-chain ${id}`)).owner_address, owner);
  }
});

test("a validator is impersonated by its operator address, and its own key works afterwards", async () => {
  const { json, output } = await devnet();
  const operator = (await output("keys show bob --bech val -a")).trim();
  await json("tx provider create-consumer consumer.json --from operator --wait -y");
  await json(`tx provider opt-in 0 --impersonate ${operator} --wait -y`);
  assert.equal((await json("query provider consumer-opted-in-validators 0")).validators_provider_addresses.length, 1);
  assert.equal((await json("tx provider set-consumer-commission-rate 0 0.2 --from bob --wait -y")).code, 0);
});

test("a sender in an argument must be the impersonated one, and --from cannot be given too", async () => {
  const { json, failure, alice, bob } = await devnet();
  assert.equal((await json(`tx bank send ${alice} ${bob} 1stake --impersonate ${alice} --wait -y`)).code, 0);
  assert.match(
    await failure(`tx bank send ${bob} ${alice} 1stake --impersonate ${alice} -y`),
    new RegExp(`the sender is ${bob}, and --impersonate names ${alice}`),
  );
  assert.match(await failure("tx provider opt-in 0 --from bob --impersonate gov"), /\[from impersonate\] were all set/);
  assert.match(await failure("tx provider opt-in 0 --impersonate bob"), /operator address, or gov\./);
});

test("tx broadcast sends an unsigned file under --impersonate, and tx sign refuses the flag", async () => {
  const { json, output, failure, writeFile, alice, bob } = await devnet();
  writeFile("unsigned.json", await output(`tx bank send ${alice} ${bob} 1stake --generate-only`));
  assert.equal((await json(`tx broadcast unsigned.json --impersonate ${alice} --wait`)).code, 0);
  assert.match(await failure(`tx sign unsigned.json --impersonate ${alice}`), /--impersonate signs nothing/);
});

test("nothing unsigned goes to a node, however the node is named", async (t) => {
  const [terminal, node] = [await devnet(), await mockNode(t, {})];
  const line = "tx provider remove-consumer 0 --impersonate gov --gas auto -y";
  const refusal = /--impersonate works only on a home's own devnet, and a node is set/;
  await writeMarkedTransfer(terminal);
  assert.match(await terminal.failure(`${line} --node ${node.url}`), refusal);
  assert.match(await terminal.failure(line, { env: { ICSD_NODE: node.url } }), refusal);
  await terminal.output(`config set client node ${node.url}`);
  assert.match(await terminal.failure(line), refusal);
  assert.match(await terminal.failure("tx broadcast marked.json --impersonate gov"), refusal);
  assert.match(
    await terminal.failure("tx broadcast marked.json --allow-devnet-keys"),
    /an impersonated transaction is never sent to a node/,
  );
  assert.deepEqual(node.calls, []);
});

test("a devnet's ordinary way in refuses an impersonated transaction", async () => {
  const terminal = await devnet();
  await writeMarkedTransfer(terminal);
  const { code, raw_log } = await terminal.json("tx broadcast marked.json");
  assert.deepEqual([code, raw_log], [4, "an impersonated transaction is taken only from --impersonate: unauthorized"]);
});

test("a home made by plain init does not impersonate", async () => {
  const { output, failure, home } = openTerminal();
  await output("init node --chain-id provider");
  const stderr = await failure("tx provider remove-consumer 0 --impersonate gov -y");
  assert.ok(stderr.includes(`impersonation is off in ${home}`), stderr);
});
